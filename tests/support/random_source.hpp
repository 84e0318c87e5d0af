// Random Minsky programs that use every statement and operator.
#pragma once

#include "tests/support/random.hpp"

namespace fractran::testing {

enum class SourceKind {
  any,
  // It is sure to call a routine that calls itself.
  recursive,
  // It is past one of the sizes at which a pass stops looking.
  bulky,
  // It has signed numbers, arrays as values and fns with effects, and its input a is signed. About
  // one in three is not valid, most often for the shape of an array.
  typed,
};

// The program has the inputs a, b and the bit c. It is valid, but need not halt.
std::string random_source(Random& random, SourceKind kind = SourceKind::any);

}  // namespace fractran::testing
