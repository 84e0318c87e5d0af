#include "runtime/text/wording.hpp"

#include <cmath>

namespace fractran {

std::string grouped(std::size_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string abridged(const Integer& number) {
  if (number.is_negative()) return '-' + abridged(-number);
  constexpr std::size_t most_digits = 200;
  constexpr std::size_t digits_at_each_end = 20;
  // Writing out this many bits takes a few milliseconds.
  constexpr std::size_t most_bits_written = 1U << 19U;
  if (number.bit_length() > most_bits_written) {
    const double log10 = number.log2() * std::log10(2);
    return fmt::format("~{:.4f}e{:.0f}", std::pow(10, log10 - std::floor(log10)),
                       std::floor(log10));
  }
  std::string digits = number.to_string();
  if (digits.size() <= most_digits) return digits;
  return fmt::format("{}...{} ({} digits)", digits.substr(0, digits_at_each_end),
                     digits.substr(digits.size() - digits_at_each_end), grouped(digits.size()));
}

std::string abridged(const Factored& number) {
  return number.to_string(" * ", NumberStyle{abridged});
}

}  // namespace fractran
