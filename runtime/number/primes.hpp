// Primes, and factoring with bounded effort.
#pragma once

#include <cstdint>

#include "runtime/number/deadline.hpp"
#include "runtime/number/factored.hpp"

namespace fractran {

bool is_prime(const Integer& number);

// The primes in rising order, one a call.
class PrimeSequence {
 public:
  std::int64_t next();

 private:
  std::vector<std::int64_t> sieved_;
  std::size_t index_ = 0;
};

Integer gcd(const Integer& a, const Integer& b);

// Divides `number` by `divisor` (above 1) as often as it goes, and returns how often that was.
std::size_t divide_out(Integer& number, const Integer& divisor);

inline constexpr std::int64_t trial_bound = 4096;

// Moves the prime factors below `trial_bound` out of `number` and into the result.
Factored take_small_primes(Integer& number);

// In rounds of Pollard's method. It takes a few tenths of a second, and finds factors of 12 digits.
inline constexpr std::int64_t usual_effort = 3'000'000;

// The same value with rising bases. A base stays whole if it resists `effort`, which all bases
// share, or if the deadline passes after the first millisecond or so.
Factored factorise(const Factored& number, std::int64_t effort = usual_effort,
                   const Deadline& deadline = Deadline());

}  // namespace fractran
