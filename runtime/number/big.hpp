// The library of long integers: GMP, or in the browser Boost.Multiprecision. Only `gmp` and `boost`
// in this folder know which, and the build takes one of the two.
#pragma once

#include <cstdint>
#include <optional>

#ifdef FRACTRAN_WITHOUT_GMP
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <gmpxx.h>
#endif

namespace fractran {

#ifdef FRACTRAN_WITHOUT_GMP
using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

inline int sign_of(const Big& value) { return value.sign(); }
// In units of 64 bits.
inline std::size_t limbs_of(const Big& value) {
  return (value.backend().size() * sizeof(boost::multiprecision::limb_type) + 7) / 8;
}
template <class Whole>
Big make_big(Whole value) {
  return value;
}
#else
using Big = mpz_class;

inline int sign_of(const Big& value) { return sgn(value); }
inline std::size_t limbs_of(const Big& value) { return mpz_size(value.get_mpz_t()); }
// GMP takes a long, but not a long long.
template <class Whole>
Big make_big(Whole value) {
  return static_cast<std::conditional_t<std::is_signed_v<Whole>, long, unsigned long> >(value);
}
#endif

// Every operand of these is positive.
std::size_t bits_of(const Big& value);
Big raised(const Big& base, std::uint64_t exponent);
Big common_divisor(const Big& a, const Big& b);
std::uint64_t remainder_of(const Big& value, std::uint64_t divisor);
// Divides only if it goes exactly, and says whether it did.
bool divide_exactly(Big& value, const Big& divisor);
// Divides as often as it goes, and returns how often that was. The divisor is above 1.
std::size_t remove_factor(Big& value, const Big& divisor);
bool is_probable_prime(const Big& value);
// The root of least degree, from 2 on, that is whole.
std::optional<Big> exact_root(const Big& value);

}  // namespace fractran
