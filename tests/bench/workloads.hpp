// Generated inputs for the benchmarks. They are streamed, so that the benchmark itself stays small.
#pragma once

#include <ostream>

namespace fractran::testing {

// About `lines` lines of arithmetic, branches and loops over a few dozen registers, in an endless
// loop if `repeats`.
void write_long_source(std::ostream& out, int lines, bool repeats);

// A shift register with feedback, whose run does not repeat for 2^31 passes.
void write_loopless_source(std::ostream& out);

// A text of `items` items, in the form that `name` says: a paste, a wiki formula, rules, JSON or a
// machine.
void write_long_text(std::ostream& out, const std::string& name, int items);

// Fractions with random 25-digit terms.
void write_long_list(std::ostream& out, int fractions);

}  // namespace fractran::testing
