// The outcome of a run, in words.
#pragma once

#include "runtime/engine/run.hpp"

namespace fractran {

// As in `15625 = 5^6`. An N too long to read is shown only factored.
std::string number_line(const Factored& number);

// A line such as `q = 3` for each output.
std::string output_lines(const Program& program, const Factored& number);

// As in `halted after 26 steps`.
std::string summary_line(const RunResult& result);

}  // namespace fractran
