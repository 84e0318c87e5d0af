// Square matrices of integers, for loops whose passes are linear maps.
#pragma once

#include <vector>

#include "runtime/number/integer.hpp"

namespace fractran::cruise {

using Row = std::vector<Integer>;
using Matrix = std::vector<Row>;

// These look at the deadline, and may throw Abandoned.
Integer dot(const Row& a, const Row& b);
Row times(const Matrix& matrix, const Row& column);
Row times(const Row& row, const Matrix& matrix);
Matrix squared(const Matrix& matrix);

}  // namespace fractran::cruise
