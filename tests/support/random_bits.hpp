// Seeded random sources that use arrays of bits in every way that the language has.
#pragma once

#include "tests/support/random.hpp"

namespace fractran::testing {

// It has the inputs x and y, prints all that it computes, and ends. The arrays a, b, d and g hold
// only bits, but with `spoils_b` one statement may put a 2 into b.
std::string random_bits_source(Random& random, bool spoils_b);

}  // namespace fractran::testing
