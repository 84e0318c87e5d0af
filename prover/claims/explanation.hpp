// An argument by induction in words, for `prove --verbose`.
#pragma once

#include "prover/induction/task.hpp"

namespace fractran::prover {

// Indented lines for each node: where it is, its invariant and its measure.
std::string explanation_of(const Argument& argument, const Task& task,
                           const std::vector<std::string>& input_names);

}  // namespace fractran::prover
