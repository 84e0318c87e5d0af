// The parts of Integer that are past words, with Boost.Multiprecision.
#include "runtime/number/integer.hpp"

#include <cmath>

namespace fractran {
namespace {

constexpr std::int64_t word_bound = std::int64_t{1} << 62;

std::int64_t tagged(Big* address) { return reinterpret_cast<std::int64_t>(address) + 1; }

bool fits_word(const Big& value) {
  return limbs_of(value) == 1 && value < word_bound && value >= -word_bound;
}

// Boost converts a digit at a time. By halves, a long number takes a few long operations.
Big value_of_digits(std::string_view digits, int base) {
  constexpr std::size_t most_at_once = 14;
  if (digits.size() <= most_at_once) return std::stoll(std::string(digits), nullptr, base);
  const std::size_t low = digits.size() / 2;
  return value_of_digits(digits.substr(0, digits.size() - low), base) * raised(base, low) +
         value_of_digits(digits.substr(digits.size() - low), base);
}

}  // namespace

struct Integer::Backend {
  // Calls `change` with the value as a Big, and the operand as a Big or a word.
  template <class Change>
  static void update(Integer& value, const Integer& operand, const Change& change) {
    if (&value == &operand) return update(value, Integer(operand), change);
    if (value.is_word()) value.bits_ = tagged(new Big(value.word()));
    if (operand.is_word()) {
      change(value.big(), operand.word());
    } else {
      change(value.big(), operand.big());
    }
    if (fits_word(value.big())) value = static_cast<std::int64_t>(value.big());
  }
};

Integer Integer::from_many_digits(std::string_view digits, int base) {
  return Integer(value_of_digits(digits, base));
}

double Integer::log2() const {
  if (is_word()) return std::log2(static_cast<double>(word()));
  const std::size_t dropped = bit_length() - 60;
  return std::log2(static_cast<double>(big() >> dropped)) + static_cast<double>(dropped);
}

std::string Integer::to_string() const { return is_word() ? std::to_string(word()) : big().str(); }

std::size_t Integer::hash() const {
  return is_word() ? std::hash<std::int64_t>()(word()) : std::hash<Big>()(big());
}

std::int64_t Integer::clone() const { return tagged(new Big(big())); }

void Integer::release() {
  delete &big();
  bits_ = 0;
}

void Integer::assign(Big value) {
  bits_ =
      fits_word(value) ? static_cast<std::int64_t>(value) * 2 : tagged(new Big(std::move(value)));
}

void Integer::add_big(const Integer& other) {
  Backend::update(*this, other, [](Big& value, const auto& operand) { value += operand; });
}

void Integer::subtract_big(const Integer& other) {
  Backend::update(*this, other, [](Big& value, const auto& operand) { value -= operand; });
}

void Integer::multiply_big(const Integer& other) {
  require_room_for_product(*this, other);
  Backend::update(*this, other, [](Big& value, const auto& operand) { value *= operand; });
}

// Boost rounds towards 0, so a negative dividend is first moved down.
void Integer::divide_big(const Integer& divisor) {
  const bool is_shift =
      divisor.is_word() && std::has_single_bit(static_cast<std::uint64_t>(divisor.word()));
  const std::size_t places = divisor.bit_length() - 1;
  Backend::update(*this, divisor, [&](Big& value, const auto& operand) {
    if (value.sign() < 0) {
      value = (value - operand + 1) / operand;
    } else if (is_shift) {
      value >>= places;
    } else {
      value /= operand;
    }
  });
}

void Integer::reduce_big(const Integer& divisor) {
  Backend::update(*this, divisor, [](Big& value, const auto& operand) {
    value %= operand;
    if (value.sign() < 0) value += operand;
  });
}

void Integer::divide(const Integer& dividend, const Integer& divisor, Integer& quotient,
                     Integer& remainder) {
  if (dividend.is_word()) {
    quotient = dividend / divisor;
    remainder = dividend % divisor;
  } else if (divisor.is_word() && std::has_single_bit(static_cast<std::uint64_t>(divisor.word()))) {
    quotient = Integer(dividend.big() >> (divisor.bit_length() - 1));
    remainder = Integer(dividend.big() & (divisor.word() - 1));
  } else {
    Big whole;
    Big rest;
    divide_qr(dividend.big(), divisor.to_big(), whole, rest);
    quotient = Integer(std::move(whole));
    remainder = Integer(std::move(rest));
  }
}

void Integer::add_big_product(const Integer& a, const Integer& b) {
  if (a == 1) {
    *this += b;
  } else if (a == -1) {
    *this -= b;
  } else if (!a.is_zero() && !b.is_zero()) {
    *this += b * a;
  }
}

int Integer::compare_big(const Integer& other) const {
  if (other.is_word()) return big().sign();
  if (is_word()) return -other.big().sign();
  return big().compare(other.big());
}

}  // namespace fractran
