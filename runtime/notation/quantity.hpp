// The arithmetic that may stand in a term. Products and powers stay factored.
#pragma once

#include "runtime/number/factored.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran::notation {

struct Quantity {
  // -1, 0 or 1.
  int sign = 1;
  Factored size;
  Span span;

  static Quantity of(const Integer& value, const Span& span);
  // Throws Error if it is too large to write out.
  Integer value() const;
};

// Each throws Error at the operands if the result is too large or is no integer.
Quantity add(const Quantity& a, const Quantity& b);
void multiply(Quantity& product, const Quantity& factor);
// a^b^c, from right to left.
Quantity raise(std::vector<Quantity> tower);
// The product of 2, 3, 5 and so on to those of the powers that have this sign, without it.
Quantity from_exponents(const std::vector<Quantity>& exponents, int sign);

}  // namespace fractran::notation
