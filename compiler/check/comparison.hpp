// Runs a source in the evaluator and its lists in the engine, on one input, and compares them.
#pragma once

#include "compiler/check/judge.hpp"

namespace fractran {

struct Probe {
  // In the slots of the interface.
  Values values;
  // The standard input.
  std::string given = {};
  // Statements and operators that the evaluator may run. If the source has not ended by then, only
  // the start of what it has printed is compared: at most so many bytes.
  std::size_t budget = 1'000'000;
  std::size_t longest_start = 32;
};

struct Comparison {
  enum class Verdict {
    same,
    different,
    // A list gave no answer in time.
    too_slow,
    // The source neither ended nor printed.
    no_reference,
  };

  Verdict verdict = Verdict::same;
  // For the middle two, as in "the list gives x = 1, but the source gives x = 2 (at -O1)".
  std::string problem = {};
  // Whether the source or a list tried to read.
  bool has_read = false;
  // Whether the source halted or failed, so that its whole run was compared.
  bool has_ended = false;
};

// Compares the outputs, what is printed, and whether and why the run fails. The timeout is for each
// list.
Comparison compare_with_source(const Trial& trial, const Probe& probe, Seconds timeout);

std::vector<NamedValue> inputs_of(const CheckedProgram& source, const Probe& probe);

// As in `'p.minsky' could not be compared for a=3 given "5 6": ...`. Elements that are 0 are left
// out.
std::string probe_message(const CheckedProgram& source, std::string_view what, const Probe& probe,
                          const std::string& problem);
Diagnostic difference_message(const Trial& trial, const Probe& probe, const std::string& problem);

}  // namespace fractran
