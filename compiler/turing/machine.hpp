// Turing machines: tables of quintuples, and the busy beaver community's line, as in 1RB1LB_1LA1RZ.
//
// A row is one line of either form, and a setting a line such as `tape 1011`. read_machine.cpp
// picks the form, and has beaver.hpp or quintuples.hpp make its rows the table of runtime/tape.hpp.
// translate.cpp writes that as a source.
#pragma once

#include "compiler/machine/translation.hpp"

namespace fractran::turing {

struct Machine {
  TuringTable table;
  std::size_t start = 0;
  // From the head rightwards. If there is one, even an empty one, results show the tape.
  std::optional<std::vector<std::size_t>> tape;
  // That of the first row.
  Span span;
  std::vector<Span> expectations;
};

// `tape` may be null, and otherwise replaces the text's own. Throws Error.
Machine read_machine(const SourceText& text, const SourceText* tape, Diagnostics& warnings);

// Translates the machine to Minsky source, with the outputs `steps` and `marks`, whose places lead
// back to `text`. Throws Error.
CheckedProgram analyse_machine(const SharedText& text, const MachineRequest& request,
                               Diagnostics& warnings);

}  // namespace fractran::turing
