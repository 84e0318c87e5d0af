#include "runtime/number/big.hpp"

#include <boost/multiprecision/miller_rabin.hpp>

#include <bit>
#include <random>

namespace fractran {
namespace {

// Rounded down, by Newton's method from above.
Big root_of(const Big& value, std::size_t degree) {
  Big root = Big(1) << (bits_of(value) + degree - 1) / degree;
  while (true) {
    Big next = (root * (degree - 1) + value / raised(root, degree - 1)) / degree;
    if (next >= root) return root;
    root = std::move(next);
  }
}

}  // namespace

std::size_t bits_of(const Big& value) {
  const auto& digits = value.backend();
  const std::size_t lower = (digits.size() - 1) * sizeof(digits.limbs()[0]) * 8;
  return lower + static_cast<std::size_t>(std::bit_width(digits.limbs()[digits.size() - 1]));
}

Big raised(const Big& base, std::uint64_t exponent) {
  return pow(base, static_cast<unsigned>(exponent));
}

// Boost's method is slow on operands of different lengths, so one division comes first.
Big common_divisor(const Big& a, const Big& b) {
  if (a.is_zero() || b.is_zero()) return a + b;
  return a > b ? gcd(b, Big(a % b)) : gcd(a, Big(b % a));
}

std::uint64_t remainder_of(const Big& value, std::uint64_t divisor) {
  return static_cast<std::uint64_t>(value % divisor);
}

bool divide_exactly(Big& value, const Big& divisor) {
  Big quotient;
  Big remainder;
  divide_qr(value, divisor, quotient, remainder);
  if (remainder.is_zero()) value = std::move(quotient);
  return remainder.is_zero();
}

// By way of the square, so that a high power takes few divisions.
std::size_t remove_factor(Big& value, const Big& divisor) {
  if (!divide_exactly(value, divisor)) return 0;
  const std::size_t pairs = remove_factor(value, divisor * divisor);
  return 1 + 2 * pairs + (divide_exactly(value, divisor) ? 1 : 0);
}

bool is_probable_prime(const Big& value) {
  std::mt19937 generator;
  return value == 2 || miller_rabin_test(value, 24, generator);
}

std::optional<Big> exact_root(const Big& value) {
  for (std::size_t degree = 2; degree < bits_of(value); degree += degree == 2 ? 1 : 2) {
    Big root = root_of(value, degree);
    if (raised(root, degree) == value) return root;
  }
  return std::nullopt;
}

}  // namespace fractran
