#include "runtime/number/big.hpp"

namespace fractran {

std::size_t bits_of(const Big& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

Big raised(const Big& base, std::uint64_t exponent) {
  Big result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

Big common_divisor(const Big& a, const Big& b) { return ::gcd(a, b); }

std::uint64_t remainder_of(const Big& value, std::uint64_t divisor) {
  return mpz_fdiv_ui(value.get_mpz_t(), divisor);
}

bool divide_exactly(Big& value, const Big& divisor) {
  if (mpz_divisible_p(value.get_mpz_t(), divisor.get_mpz_t()) == 0) return false;
  mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
  return true;
}

std::size_t remove_factor(Big& value, const Big& divisor) {
  return mpz_remove(value.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
}

bool is_probable_prime(const Big& value) { return mpz_probab_prime_p(value.get_mpz_t(), 24) != 0; }

std::optional<Big> exact_root(const Big& value) {
  if (mpz_perfect_power_p(value.get_mpz_t()) == 0) return std::nullopt;
  Big root;
  unsigned long degree = 2;
  while (mpz_root(root.get_mpz_t(), value.get_mpz_t(), degree) == 0) ++degree;
  return root;
}

}  // namespace fractran
