// Random Minsky programs that use every statement and operator.
#pragma once

#include "tests/support/random.hpp"

namespace fractran::testing {

// The program has the inputs a, b and the bit c. It is valid, but need not halt.
std::string random_source(Random& random);

}  // namespace fractran::testing
