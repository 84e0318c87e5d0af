#include "runtime/engine/cruise/matrix.hpp"

#include "runtime/number/deadline.hpp"

namespace fractran::cruise {

Integer dot(const Row& a, const Row& b) {
  Integer sum;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (sum.is_long()) DeadlineScope::check();
    sum.add_product(a[i], b[i]);
  }
  return sum;
}

Row times(const Matrix& matrix, const Row& column) {
  Row product;
  for (const Row& row : matrix) product.push_back(dot(row, column));
  return product;
}

Row times(const Row& row, const Matrix& matrix) {
  Row product(row.size());
  for (std::size_t i = 0; i < row.size(); ++i) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (product[j].is_long()) DeadlineScope::check();
      product[j].add_product(row[i], matrix[i][j]);
    }
  }
  return product;
}

Matrix squared(const Matrix& matrix) {
  Matrix square;
  for (const Row& row : matrix) square.push_back(times(row, matrix));
  return square;
}

}  // namespace fractran::cruise
