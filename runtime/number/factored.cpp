#include "runtime/number/factored.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/limits.hpp"
#include "runtime/number/primes.hpp"

namespace fractran {

Factored::Factored(Integer base, Integer exponent) {
  multiply(std::move(base), std::move(exponent));
}

double Factored::bits() const {
  double total = 0;
  for (const auto& [base, exponent] : powers_) {
    total += base.log2() * (exponent.is_word() ? static_cast<double>(exponent.word())
                                               : std::exp2(exponent.log2()));
  }
  return total;
}

Integer Factored::value() const {
  if (bits() >= double{limits::number_bits}) throw NumberTooLarge();
  if (powers_.size() == 1 && powers_.front().exponent == 1) return powers_.front().base;
  std::vector<Integer> parts;
  for (const auto& [base, exponent] : powers_) {
    parts.push_back(exponent == 1 ? base : power(base, exponent));
  }
  // Pairing up keeps a long product from taking quadratic time.
  for (std::size_t gap = 1; gap < parts.size(); gap *= 2) {
    for (std::size_t i = 0; i + gap < parts.size(); i += 2 * gap) parts[i] *= parts[i + gap];
  }
  return parts.empty() ? 1 : std::move(parts.front());
}

Integer Factored::exponent_of(const Integer& prime) const {
  Integer total;
  for (const Power& part : powers_) {
    Integer rest = part.base;
    total.add_product(divide_out(rest, prime), part.exponent);
  }
  return total;
}

std::unordered_map<Integer, Integer> Factored::exponents_by_base() const {
  std::unordered_map<Integer, Integer> exponents;
  for (const auto& [base, exponent] : powers_) exponents[base] += exponent;
  return exponents;
}

Factored& Factored::operator*=(const Factored& other) {
  for (Power part : other.powers_) multiply(std::move(part.base), std::move(part.exponent));
  return *this;
}

Factored Factored::raised_to(const Integer& exponent) const {
  Factored result;
  for (const Power& part : powers_) result.multiply(part.base, part.exponent * exponent);
  return result;
}

Factored Factored::sorted() const {
  std::vector<Power> rising(powers_.begin(), powers_.end());
  if (!std::ranges::is_sorted(rising, {}, &Power::base))
    std::ranges::sort(rising, {}, &Power::base);
  Factored result;
  for (std::size_t i = 0; i < rising.size(); ++i) {
    if (i + 1 < rising.size() && rising[i + 1].base == rising[i].base) {
      rising[i + 1].exponent += rising[i].exponent;
    } else {
      result.multiply(std::move(rising[i].base), std::move(rising[i].exponent));
    }
  }
  return result;
}

std::string Factored::to_string(std::string_view times,
                                const std::function<std::string(const Integer&)>& write) const {
  std::string text;
  for (const auto& [base, exponent] : powers_) {
    if (!text.empty()) text += times;
    text += exponent == 1 ? write(base) : write(base) + '^' + write(exponent);
  }
  return text.empty() ? "1" : text;
}

std::string Factored::to_compact_string(double bits) const {
  return this->bits() <= bits ? value().to_string() : to_string();
}

}  // namespace fractran
