#include "runtime/number/primes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

namespace fractran {
namespace {

// Small primes whose product is a word, so that one long division tries them all.
struct TrialGroup {
  std::int64_t product = 1;
  std::vector<std::int64_t> primes;
};

std::vector<TrialGroup> make_trial_groups() {
  std::vector<TrialGroup> groups(1);
  PrimeSequence primes;
  for (std::int64_t prime = primes.next(); prime < trial_bound; prime = primes.next()) {
    if (groups.back().product > std::numeric_limits<std::int64_t>::max() / prime) {
      groups.emplace_back();
    }
    groups.back().product *= prime;
    groups.back().primes.push_back(prime);
  }
  return groups;
}

// The test of Miller and Rabin, for an odd number above the witness.
bool is_strong_probable_prime(std::uint32_t number, std::uint64_t witness) {
  const int twos = std::countr_zero(number - 1);
  std::uint64_t result = 1;
  for (std::uint32_t rest = (number - 1) >> twos; rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = result * witness % number;
    witness = witness * witness % number;
  }
  if (result == 1) return true;
  for (int round = 1; round < twos && result != number - 1; ++round)
    result = result * result % number;
  return result == number - 1;
}

// The nth prime is below n (ln n + ln ln n), once n is 6.
std::size_t bound_of_first_primes(std::size_t count) {
  const double n = static_cast<double>(count) + 6;
  return static_cast<std::size_t>(n * std::log(n * std::log(n)));
}

class Effort {
 public:
  Effort(std::int64_t rounds, const Deadline& deadline) : left_(rounds), deadline_(deadline) {}

  bool remains() const { return left_ > 0; }
  // Returns whether any remains.
  bool spend(std::int64_t rounds) {
    constexpr std::int64_t rounds_between_looks = 8192;
    left_ -= rounds;
    if ((since_look_ += rounds) > rounds_between_looks) {
      since_look_ = 0;
      if (deadline_.has_passed()) left_ = 0;
    }
    return remains();
  }

 private:
  std::int64_t left_;
  std::int64_t since_look_ = 0;
  const Deadline& deadline_;
};

// Pollard's rho with Brent's cycle search. Long numbers pay more for each round.
std::optional<Integer> find_divisor(const Integer& number, Effort& effort) {
  const Big n = number.to_big();
  const auto limbs = static_cast<std::int64_t>(limbs_of(n));
  const std::int64_t price = 1 + limbs * limbs / 4;
  for (int shift = 1; effort.remains(); ++shift) {
    Big anchor = 2;
    Big walker = 2;
    Big product = 1;
    Big divisor = 1;
    for (std::int64_t round = 1; divisor == 1 && effort.spend(price); ++round) {
      walker = (walker * walker + shift) % n;
      product = product * (walker - anchor) % n;
      if (round % 32 == 0) divisor = common_divisor(abs(product), n);
      if ((round & (round - 1)) == 0) anchor = walker;
    }
    if (divisor != 1 && divisor != n) return Integer(divisor);
  }
  return std::nullopt;
}

void split(Integer number, const Integer& exponent, Effort& effort, Factored& result) {
  constexpr std::size_t hopeless_bits = 2048;
  std::optional<Integer> divisor;
  if (number >= trial_bound * trial_bound && effort.remains() &&
      number.bit_length() < hopeless_bits) {
    effort.spend(static_cast<std::int64_t>(number.bit_length()));
    if (!is_prime(number)) {
      const std::optional<Big> root = exact_root(number.to_big());
      divisor = root ? Integer(*root) : find_divisor(number, effort);
    }
  }
  if (!divisor) {
    result.multiply(std::move(number), exponent);
    return;
  }
  const std::size_t times = divide_out(number, *divisor);
  split(*divisor, exponent * times, effort, result);
  split(number, exponent, effort, result);
}

}  // namespace

bool is_prime(const Integer& number) {
  if (number <= 61 || number > UINT32_MAX) return number > 1 && is_probable_prime(number.to_big());
  // Jaeschke showed that no composite below 4,759,123,141 passes for these three.
  const auto word = static_cast<std::uint32_t>(number.word());
  return word % 2 == 1 && is_strong_probable_prime(word, 2) && is_strong_probable_prime(word, 7) &&
         is_strong_probable_prime(word, 61);
}

Sieve::Sieve(std::size_t bound) : bound_(bound), odd_primes_(bound / 128 + 1, UINT64_MAX) {
  const auto strike = [&](std::size_t bit) {
    odd_primes_[bit / 64] &= ~(std::uint64_t{1} << bit % 64);
  };
  strike(0);
  for (std::size_t prime = 3; prime <= bound / prime; prime += 2) {
    if (!is_prime(prime)) continue;
    for (std::size_t bit = prime * prime / 2; bit <= bound / 2; bit += prime) strike(bit);
  }
}

std::size_t Sieve::prime_after(std::size_t number) const {
  if (number < 2) return bound_ > 2 ? 2 : 0;
  for (std::size_t bit = (number + 1) / 2; bit < bound_ / 2; bit += 64 - bit % 64) {
    const std::uint64_t ahead = odd_primes_[bit / 64] >> bit % 64;
    if (ahead == 0) continue;
    const std::size_t prime = 2 * (bit + static_cast<std::size_t>(std::countr_zero(ahead))) + 1;
    return prime < bound_ ? prime : 0;
  }
  return 0;
}

PrimeSequence::PrimeSequence(std::size_t expected_count)
    : sieve_(bound_of_first_primes(expected_count)) {}

std::int64_t PrimeSequence::next() {
  const std::size_t prime = sieve_.prime_after(last_);
  if (prime != 0) return static_cast<std::int64_t>(last_ = prime);
  sieve_ = Sieve(4 * sieve_.bound());
  return next();
}

Integer gcd(const Integer& a, const Integer& b) {
  if (a.is_word() && b.is_word()) return std::gcd(a.word(), b.word());
  return Integer(common_divisor(a.to_big(), b.to_big()));
}

std::size_t divide_out(Integer& number, const Integer& divisor) {
  if (number.is_word()) {
    std::size_t times = 0;
    for (; number >= divisor && (number % divisor).is_zero(); ++times) number /= divisor;
    return times;
  }
  Big rest = number.to_big();
  const std::size_t times = remove_factor(rest, divisor.to_big());
  number = Integer(std::move(rest));
  return times;
}

Factored take_small_primes(Integer& number) {
  static const std::vector<TrialGroup> groups = make_trial_groups();
  Factored found;
  const Big whole = number.is_word() ? Big() : number.to_big();
  for (const auto& [product, primes] : groups) {
    if (number < primes.front() * primes.front()) {
      if (number < trial_bound) found.multiply(std::exchange(number, 1), 1);
      break;
    }
    const auto modulus = static_cast<std::uint64_t>(product);
    const auto residue =
        number.is_word() ? number.word() : static_cast<std::int64_t>(remainder_of(whole, modulus));
    for (const std::int64_t prime : primes) {
      // Short division is several times quicker, and most terms are short.
      const bool divides =
          residue <= UINT32_MAX
              ? static_cast<std::uint32_t>(residue) % static_cast<std::uint32_t>(prime) == 0
              : residue % prime == 0;
      if (divides) found.multiply(prime, divide_out(number, prime));
    }
  }
  return found;
}

Factored factorise(const Factored& number, std::int64_t effort, const Deadline& deadline) {
  Effort left(effort, deadline);
  Factored result;
  const Factored rising = number.sorted();
  for (const Power& part : rising.powers()) {
    Integer rest = part.base;
    result *= take_small_primes(rest).raised_to(part.exponent);
    split(std::move(rest), part.exponent, left, result);
  }
  return result.sorted();
}

}  // namespace fractran
