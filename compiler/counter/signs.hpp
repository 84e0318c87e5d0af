// What a `+` or a `-` in a listing means, where it is not the instruction, as it is in `R1- -> 2,
// 3`.
#pragma once

#include <vector>

#include "compiler/counter/token.hpp"

namespace fractran::counter {

// Makes one token of each that a sign splits. Throws Error for a relative jump.
void settle_signs(std::vector<Token>& tokens);

}  // namespace fractran::counter
