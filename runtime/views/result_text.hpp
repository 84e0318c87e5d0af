// The outcome of a run, in words.
#pragma once

#include "runtime/run.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {

// As in `15625 = 5^6`. An N too long to read is shown only factored.
std::string number_line(const RunResult& result, NumberStyle style);

// A line such as `q = 3` or `a = [3, 1, 4]` for each output, with `remark` at its end.
std::string output_lines(const Program& program, const RunResult& result,
                         std::string_view remark = "");

// The output `tape`, if the program shows one and has halted.
std::optional<std::string> last_tape(const Program& program, const RunResult& result);

// As in `halted after 26 steps`, or `timed out after 9 steps, at p.minsky:4`.
std::string summary_line(const RunResult& result);

// The outputs that a result shows, with the elements of each array together.
std::vector<VariableValue> output_variables(const Program& program, const Factored& number);

}  // namespace fractran
