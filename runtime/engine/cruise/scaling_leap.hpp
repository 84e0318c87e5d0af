// Leaps over a block that leads back to itself and multiplies or divides one register by a
// constant, as in a shift. The other registers and the clock may add up multiples of its values,
// and of the remainders. Those totals follow from its first and last value, and a sum of digits.
#pragma once

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

// Returns the number of passes taken. It declines if the scaled register is only a word, as the
// passes are then few and quick.
std::size_t take_scaling_leap(const Block& block, StateGraph& graph, const StepLimit& limit);

}  // namespace fractran::cruise
