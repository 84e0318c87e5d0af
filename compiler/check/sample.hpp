// Inputs on which to try a source that does not say which it is meant for. They are always the
// same.
#pragma once

#include "compiler/check/cases.hpp"

namespace fractran {

// The first so many rows in which no value passes its ceiling, or all that there are.
std::vector<Values> by_rising_sum(const std::vector<std::size_t>& ceilings, std::size_t count);

// The same for the inputs of a source. A signed one goes 0, -1, 1, -2 and so on.
std::vector<Values> smallest_inputs(const CheckedProgram& source, std::size_t count);
// At most so many, roughly by rising size, from single digits up to 10^30, of either sign where
// the input is signed.
std::vector<Values> drawn_inputs(const CheckedProgram& source, std::size_t count);
// Texts for standard input. The first is not empty.
std::vector<std::string> sample_texts();

}  // namespace fractran
