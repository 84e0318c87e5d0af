// Amounts and facts as a source would write them.
#pragma once

#include "prover/symbolic/symbols.hpp"

namespace fractran::prover {

class FormulaWriter {
 public:
  explicit FormulaWriter(const Symbols& symbols) : symbols_(symbols) {}

  // As in `3 * a * b + 2 * (a / b)`.
  std::string amount(const Amount& value);
  // As in `a >= b + 1 and c == 0`.
  std::string conjunction(const std::vector<Amount>& facts);
  // A line for each count so far that is no quotient, and so was written as a name.
  std::string definitions();

 private:
  std::string symbol(Variable variable);
  std::string sum(const Formula& formula);
  std::string operand(const Amount& value);
  std::string comparison(const Amount& fact, bool is_equality);

  const Symbols& symbols_;
  std::vector<Variable> named_counts_;
};

struct Division {
  Amount dividend;
  Amount divisor;
};

// If the symbol is a quotient.
std::optional<Division> division_of(const Symbols::Definition& symbol);

}  // namespace fractran::prover
