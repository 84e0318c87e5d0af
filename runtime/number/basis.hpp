// Pairwise coprime numbers that serve as registers. They need not be prime, so nothing has to be
// factored before a list can run.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/number/factored.hpp"
#include "runtime/number/terms.hpp"

namespace fractran {

using Registers = std::vector<Integer>;

class Basis {
 public:
  // A basis in which each of `numbers` can be written. Registers are in rising order of value.
  explicit Basis(std::span<const Factored* const> numbers);

  std::size_t size() const { return values_.size(); }
  const Integer& value(RegisterId reg) const { return values_[reg]; }

  // `number` is a product of the bases that this basis was made from.
  Terms exponents(const Factored& number) const;
  Registers registers(const Factored& number) const;

  Factored number(const Terms& exponents) const;
  // Ignores registers past the basis.
  Factored number(const Registers& registers) const;

 private:
  std::vector<Integer> values_;
  std::unordered_map<Integer, Terms> exponents_of_base_;
};

}  // namespace fractran
