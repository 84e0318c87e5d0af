#include "runtime/number/integer.hpp"

#include <charconv>

#include "runtime/limits.hpp"

namespace fractran {

NumberTooLarge::NumberTooLarge()
    : std::runtime_error(fmt::format("this needs a number larger than the limit of 2^{} bits",
                                     std::countr_zero(limits::number_bits))) {}

void Integer::require_room_for_product(const Integer& a, const Integer& b) {
  // Counting limbs is quicker than counting bits.
  if ((a.limbs() + b.limbs() + 2) * 64 <= limits::number_bits) return;
  if (a.bit_length() + b.bit_length() > limits::number_bits + 1) throw NumberTooLarge();
}

Integer Integer::from_digits(std::string_view digits, int base) {
  if (digits.size() <= 18 && base == 10) {
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  }
  return from_many_digits(digits, base);
}

std::size_t Integer::bit_length() const {
  return is_word() ? static_cast<std::size_t>(
                         std::bit_width(static_cast<std::uint64_t>(std::abs(word()))))
                   : bits_of(big());
}

Integer& Integer::operator%=(const Integer& divisor) {
  if (both_words(divisor) && bits_ >= 0) {
    bits_ %= divisor.bits_;
  } else {
    reduce_big(divisor);
  }
  return *this;
}

void require_writable(const Integer& value) {
  if (!value.is_word() && value.bit_length() > limits::number_bits) throw NumberTooLarge();
}

Integer bitwise_and(const Integer& a, const Integer& b) {
  return a.is_word() && b.is_word() ? Integer(a.word() & b.word())
                                    : Integer(Big(a.to_big() & b.to_big()));
}

Integer power(const Integer& base, const Integer& exponent) {
  if (exponent.is_zero()) return 1;
  if (base.is_negative()) {
    const Integer size = power(-base, exponent);
    return (exponent % 2).is_zero() ? size : -size;
  }
  if (base <= 1) return base;
  if (!exponent.is_word() ||
      base.log2() * static_cast<double>(exponent.word()) >= double{limits::number_bits}) {
    throw NumberTooLarge();
  }
  return Integer(raised(base.to_big(), static_cast<std::uint64_t>(exponent.word())));
}

}  // namespace fractran
