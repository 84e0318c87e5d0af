// A signed integer that is one machine word until it would overflow, and a Big after.
//
// Everything else here is built on it. N is a Factored (factored.hpp). Over a basis (basis.hpp,
// found by coprime.hpp) it is Terms, an amount for each register. polynomial.hpp and
// newton_series.hpp are what loops are proved with.
#pragma once

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/number/big.hpp"

namespace fractran {

// Thrown instead of building a number of more than limits::number_bits.
class NumberTooLarge : public std::runtime_error {
 public:
  NumberTooLarge();
};

// Sets `product` unless it does. Where the processor has no product of 128 bits, as in a browser,
// the exact test is a call, and an estimate spares most of those.
inline bool product_overflows(std::int64_t a, std::int64_t b, std::int64_t& product) {
  if constexpr (sizeof(void*) < sizeof(std::int64_t)) {
    if (std::abs(static_cast<double>(a) * static_cast<double>(b)) < 0x1p62) {
      product = a * b;
      return false;
    }
  }
  return __builtin_mul_overflow(a, b, &product);
}

class Integer {
 public:
  Integer() = default;
  template <std::integral T>
  Integer(T value) {  // Implicit, so that formulas can mix in literals.
    if (__builtin_mul_overflow(value, 2, &bits_)) [[unlikely]] {
      bits_ = 0;
      assign(make_big(value));
    }
  }
  explicit Integer(Big value) { assign(std::move(value)); }
  Integer(const Integer& other) : bits_(other.is_word() ? other.bits_ : other.clone()) {}
  Integer(Integer&& other) noexcept : bits_(std::exchange(other.bits_, 0)) {}
  Integer& operator=(const Integer& other) {
    if (both_words(other)) [[likely]] {
      bits_ = other.bits_;
    } else if (this != &other) {
      *this = Integer(other);
    }
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(bits_, other.bits_);
    return *this;
  }
  ~Integer() {
    if (!is_word()) [[unlikely]]
      release();
  }

  // `digits` holds digits of the base and nothing else.
  static Integer from_digits(std::string_view digits, int base = 10);

  // Words are the values from -2^62 up to 2^62 - 1. Every other value is held in a Big.
  bool is_word() const { return (bits_ & 1) == 0; }
  std::int64_t word() const { return bits_ >> 1; }
  bool is_zero() const { return bits_ == 0; }
  bool is_negative() const { return is_word() ? bits_ < 0 : sign_of(big()) < 0; }
  bool is_positive() const { return !is_zero() && !is_negative(); }
  std::size_t bit_length() const;
  std::size_t limbs() const { return is_word() ? 0 : limbs_of(big()); }
  // Whether arithmetic on it takes far longer than a look at the clock.
  bool is_long() const { return limbs() > 256; }
  double log2() const;
  Big to_big() const { return is_word() ? make_big(word()) : big(); }
  std::string to_string() const;
  std::size_t hash() const;

  Integer& operator+=(const Integer& other) {
    std::int64_t sum = 0;
    if (both_words(other) && !__builtin_add_overflow(bits_, other.bits_, &sum)) [[likely]] {
      bits_ = sum;
    } else {
      add_big(other);
    }
    return *this;
  }
  Integer& operator-=(const Integer& other) {
    std::int64_t difference = 0;
    if (both_words(other) && !__builtin_sub_overflow(bits_, other.bits_, &difference)) [[likely]] {
      bits_ = difference;
    } else {
      subtract_big(other);
    }
    return *this;
  }
  Integer& operator*=(const Integer& other) {
    std::int64_t product = 0;
    if (both_words(other) && !product_overflows(bits_, other.word(), product)) [[likely]] {
      bits_ = product;
    } else {
      multiply_big(other);
    }
    return *this;
  }
  // Rounds down, also below zero. The divisor is positive.
  Integer& operator/=(const Integer& divisor) {
    if (divisor.bits_ == 2) return *this;
    if (both_words(divisor) && bits_ >= 0) [[likely]] {
      bits_ = bits_ / divisor.bits_ * 2;
    } else {
      divide_big(divisor);
    }
    return *this;
  }
  Integer& operator%=(const Integer& divisor);

  // Adds a * b without a temporary.
  void add_product(const Integer& a, const Integer& b) {
    std::int64_t result = 0;
    if (((bits_ | a.bits_ | b.bits_) & 1) == 0 && !product_overflows(a.bits_, b.word(), result) &&
        !__builtin_add_overflow(bits_, result, &result)) [[likely]] {
      bits_ = result;
    } else {
      add_big_product(a, b);
    }
  }

  // The dividend is natural and the divisor positive. Neither is one of the results.
  static void divide(const Integer& dividend, const Integer& divisor, Integer& quotient,
                     Integer& remainder);

  // The value, if it is a word, or else 2^63 or more. It must not be negative.
  std::uint64_t natural_or_huge() const { return std::rotr(static_cast<std::uint64_t>(bits_), 1); }
  // For inner loops. The bits of a word are twice its value, and those of any other are odd.
  std::int64_t bits() const { return bits_; }
  // This is a word before, and after.
  void set_word_bits(std::int64_t bits) { bits_ = bits; }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator/(Integer a, const Integer& b) { return std::move(a /= b); }
  friend Integer operator%(Integer a, const Integer& b) { return std::move(a %= b); }
  friend Integer operator-(const Integer& a) { return Integer() - a; }
  friend bool operator==(const Integer& a, const Integer& b) {
    return a.bits_ == b.bits_ || ((a.bits_ & b.bits_ & 1) != 0 && a.big() == b.big());
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    if (a.both_words(b)) [[likely]]
      return a.bits_ <=> b.bits_;
    return a.compare_big(b) <=> 0;
  }

 private:
  // What only one library needs.
  struct Backend;

  bool both_words(const Integer& other) const { return ((bits_ | other.bits_) & 1) == 0; }
  Big& big() const {
    return *reinterpret_cast<Big*>(bits_ - 1);  // NOLINT(performance-no-int-to-ptr)
  }
  static Integer from_many_digits(std::string_view digits, int base);
  static void require_room_for_product(const Integer& a, const Integer& b);
  std::int64_t clone() const;
  void release();
  void assign(Big value);
  void add_big(const Integer& other);
  void subtract_big(const Integer& other);
  void multiply_big(const Integer& other);
  void divide_big(const Integer& divisor);
  void reduce_big(const Integer& divisor);
  void add_big_product(const Integer& a, const Integer& b);
  int compare_big(const Integer& other) const;

  // Twice the value, or the address of a Big plus one.
  std::int64_t bits_ = 0;
};

// Throws NumberTooLarge if `value` is past the limit.
void require_writable(const Integer& value);

// The exponent is not negative. Throws NumberTooLarge before doing the work.
Integer power(const Integer& base, const Integer& exponent);

// Neither operand is negative.
Integer bitwise_and(const Integer& a, const Integer& b);

// Subtraction that stops at 0.
inline Integer monus(const Integer& a, const Integer& b) { return a > b ? a - b : Integer(); }

}  // namespace fractran

template <>
struct std::hash<fractran::Integer> {
  std::size_t operator()(const fractran::Integer& value) const { return value.hash(); }
};

template <>
struct fmt::formatter<fractran::Integer> : fmt::formatter<fmt::string_view> {
  auto format(const fractran::Integer& value, fmt::format_context& context) const {
    return fmt::formatter<fmt::string_view>::format(value.to_string(), context);
  }
};
