// Text in any of our languages, loaded as a list or checked as a source. All throw Error, with a
// hint if the text seems to be in another language.
#pragma once

#include "compiler/compile.hpp"
#include "compiler/machine/translation.hpp"
#include "runtime/driver/loaded.hpp"

namespace fractran {

struct LoadOptions {
  ReadOptions reading;
  Optimisation level = Optimisation::balanced;
  // A source is compiled at -O0 whatever the level, with a map of its statements.
  bool maps_statements = false;
  MachineRequest machine = {};
};

// In the language that its name says. Under an extension that courses use for their machines, such
// as .loop, a list of fractions is still a list.
Source named_source(SharedText text);

// The program's sources include every file that was read.
FractionList load(const Source& source, const LoadOptions& options, const Warn& warn);

// Throws Error if something is asked that the language does not have.
void check_request(const Source& source, const MachineRequest& request);

// Translates a machine to Minsky source first.
CheckedProgram checked_source(const Source& source, const Warn& warn,
                              const MachineRequest& request = {});
// It is a machine if the name says so, and otherwise a source. Warnings are dropped.
CheckedProgram checked_text(std::string_view text, const std::string& name);

}  // namespace fractran
