// A positive integer kept as a product of powers, so that 2^(10^30) costs a few words.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/number/powers.hpp"

namespace fractran {

// A longer number reads better as a product than in decimal.
inline constexpr double short_bits = 128;

// The bases are above 1 and the exponents above 0. Bases need not be prime, or even coprime.
class Factored {
 public:
  Factored() = default;
  explicit Factored(Integer base, Integer exponent = 1);

  const Powers& powers() const { return powers_; }
  bool is_one() const { return powers_.empty(); }
  // About the number of bits in the value; infinite if even that overflows.
  double bits() const;
  // Throws NumberTooLarge.
  Integer value() const;
  Integer exponent_of(const Integer& prime) const;
  std::unordered_map<Integer, Integer> exponents_by_base() const;

  void multiply(Integer base, Integer exponent) {
    if (base != 1 && !exponent.is_zero()) powers_.push_back(std::move(base), std::move(exponent));
  }
  Factored& operator*=(const Factored& other);
  Factored raised_to(const Integer& exponent) const;
  // With rising bases, each once.
  Factored sorted() const;

  // As in `2^3 * 5`, with `times` between the powers. `write` writes a base or an exponent.
  std::string to_string(
      std::string_view times = " * ",
      const std::function<std::string(const Integer&)>& write = &Integer::to_string) const;
  // In decimal if that takes at most `bits` bits, and otherwise as a product.
  std::string to_compact_string(double bits = short_bits) const;

  friend Factored operator*(Factored a, const Factored& b) { return std::move(a *= b); }
  // Compares the way of writing, not the value.
  bool operator==(const Factored&) const = default;

 private:
  Powers powers_;
};

}  // namespace fractran
