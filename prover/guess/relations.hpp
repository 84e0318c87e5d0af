// Finds the linear relations among columns of numbers, such as the values of monomials in samples.
//
// It works modulo a prime, and takes small fractions from the result. That may be wrong, which a
// guess is allowed to be.
#pragma once

#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {

// The values of all variables in one sample, and those of one amount in all samples.
using Row = std::vector<Integer>;
using Column = std::vector<Integer>;

// A relation is more than chance if there are so many more rows than independent columns.
inline constexpr std::size_t spare_rows = 5;

Column column_of(const Polynomial& amount, const std::vector<Row>& rows);
bool is_constant(const Column& column);
// The rows end up sorted.
void add_distinct(std::vector<Row>& rows, std::vector<Row> more);
// Long ones, and those with large coefficients, are what too few samples give.
bool is_plausible(const Polynomial& relation);

class Relations {
 public:
  // It begins with the constant 1.
  explicit Relations(std::size_t rows);

  // Whether the column is a combination of those before. If so it is not kept, and `found` gets the
  // polynomial that is 0 in all rows, unless its coefficients are too large.
  bool add(const Polynomial& amount, const Column& column,
           std::vector<Polynomial>* found = nullptr);
  // Without the constant.
  std::size_t rank() const { return kept_.size() - 1; }
  // Whether there are enough rows for a relation to be more than chance, after so many more
  // columns.
  bool has_room_for(std::size_t columns) const;

 private:
  using Residues = std::vector<std::uint64_t>;
  struct Kept {
    Polynomial amount;
    Integer in_first_row;
    // The column less a combination of earlier ones, scaled to be 1 in the row of its pivot.
    Residues reduced;
    std::size_t pivot;
    // How that is made of the kept columns.
    Residues recipe;
  };

  std::optional<Polynomial> relation_of(const Kept& dependent) const;

  std::size_t rows_;
  std::vector<Kept> kept_;
};

// The dimension of the least affine space that holds these variables of the rows. Modulo a
// prime it can only come out too low, so a lower bound may rest on it.
std::size_t dimension_of(const std::vector<Row>& rows, std::size_t first, std::size_t end);

}  // namespace fractran::prover
