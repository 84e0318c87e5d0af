// Lets the elements of large arrays of bits share registers.
//
// Such an array becomes a shorter one of words. bit_analysis.hpp finds those for which that is
// safe, and packer.hpp turns each use of an element into a call of a routine of bit_access.hpp.
#pragma once

#include <deque>

#include "compiler/expand/expand.hpp"

namespace fractran::expansion {

// `routines` are those of `core`. Throws Error if too many elements are left.
void pack_bits(std::deque<ast::Routine>& routines, CoreProgram& core);

}  // namespace fractran::expansion
