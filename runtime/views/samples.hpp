// The values of a run's registers at evenly spaced steps.
#pragma once

#include "runtime/run.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran {

// Values are kept as their logarithms to base 10, as they can be of any size. That of 0 is
// -infinity.
struct Series {
  std::string name;
  std::vector<double> logs;
};

struct Samples {
  RunResult run;
  std::vector<double> step_logs;
  // The most telling first: outputs and inputs, and then the largest.
  std::vector<Series> series;
};

// Takes a bounded number of samples, however long the run. They are of the registers, without the
// states, or `by_lines` of the variables where statements begin. Names narrow them. Throws Error.
Samples sample_view(const Program& program, const std::optional<Factored>& start,
                    const RunOptions& options, bool by_lines, const std::vector<std::string>& names,
                    Console& console);

}  // namespace fractran
