// Primes, and factoring with bounded effort.
#pragma once

#include <cstdint>

#include "runtime/number/deadline.hpp"
#include "runtime/number/factored.hpp"

namespace fractran {

bool is_prime(const Integer& number);

// Which numbers below a bound are prime, at half a bit each.
class Sieve {
 public:
  explicit Sieve(std::size_t bound);

  std::size_t bound() const { return bound_; }
  bool covers(const Integer& number) const { return number.natural_or_huge() < bound_; }
  // The number is below the bound.
  bool is_prime(std::size_t number) const {
    return number % 2 == 0 ? number == 2
                           : (odd_primes_[number / 128] >> (number / 2 % 64) & 1U) != 0;
  }
  // False for a number past the bound. It is not negative.
  bool has(const Integer& number) const {
    return covers(number) && is_prime(static_cast<std::size_t>(number.word()));
  }
  // The first prime above `number`, or 0 if there is none below the bound.
  std::size_t prime_after(std::size_t number) const;

 private:
  std::size_t bound_;
  // Bit n stands for 2n + 1.
  std::vector<std::uint64_t> odd_primes_;
};

// The primes in rising order, one a call.
class PrimeSequence {
 public:
  PrimeSequence() = default;
  // It can go on past so many, but is quicker if it need not.
  explicit PrimeSequence(std::size_t expected_count);

  std::int64_t next();

 private:
  Sieve sieve_{256};
  std::size_t last_ = 0;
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
