// The values of a run's registers at evenly spaced steps.
#pragma once

#include <limits>

#include "runtime/run.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran {

// A value is kept as the logarithm of its size to base 10, as that can be anything.
struct SampledValue {
  double log = -std::numeric_limits<double>::infinity();
  bool is_negative = false;
};

struct Series {
  std::string name;
  std::vector<SampledValue> values;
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
