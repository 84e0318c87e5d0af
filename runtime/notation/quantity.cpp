#include "runtime/notation/quantity.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

Quantity Quantity::of(const Integer& value, const Span& span) {
  if (value.is_zero()) return {0, {}, span};
  if (value.is_negative()) return {-1, Factored(-value), span};
  return {1, Factored(value), span};
}

Integer Quantity::value() const {
  try {
    return size.value() * sign;
  } catch (const NumberTooLarge& error) {
    throw Error(span, error.what());
  }
}

Quantity add(const Quantity& a, const Quantity& b) {
  const Span span = a.span.through(b.span);
  try {
    const Integer sum = a.value() + b.value();
    require_writable(sum);
    return Quantity::of(sum, span);
  } catch (const NumberTooLarge& error) {
    throw Error(span, error.what());
  }
}

void multiply(Quantity& product, const Quantity& factor) {
  product.sign *= factor.sign;
  product.size *= factor.size;
  product.span = product.span.through(factor.span);
  if (product.sign == 0) product.size = {};
}

Quantity raise(std::vector<Quantity> tower) {
  for (; tower.size() > 1; tower.pop_back()) {
    const Quantity& exponent = tower.back();
    Quantity& base = tower[tower.size() - 2];
    if (exponent.sign < 0) throw Error(exponent.span, "an exponent cannot be negative");
    base.span = base.span.through(exponent.span);
    const Integer times = exponent.value();
    try {
      base.size = base.size.raised_to(times);
    } catch (const NumberTooLarge& error) {
      throw Error(base.span, error.what());
    }
    base.sign = static_cast<int>(power(base.sign, times).word());
  }
  return std::move(tower.front());
}

Quantity from_exponents(const std::vector<Quantity>& exponents, int sign) {
  Quantity product;
  PrimeSequence primes;
  for (const Quantity& exponent : exponents)
    product.size.multiply(primes.next(), exponent.sign == sign ? exponent.value() * sign : 0);
  return product;
}

}  // namespace fractran::notation
