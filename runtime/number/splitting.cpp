#include "runtime/number/splitting.hpp"

#include <algorithm>

#include "runtime/number/coprime.hpp"
#include "runtime/number/hash_index.hpp"

namespace fractran {
namespace {

// A base on its way: the primes that were found in it, and the rest.
struct Splitting {
  // Returns whether the prime was in the rest.
  bool take(const Integer& prime) {
    if (rest.is_word() && rest.word() % prime.word() != 0) return false;
    const std::size_t times = divide_out(rest, prime);
    found.multiply(prime, times);
    return times > 0;
  }
  void take_rest() { found.multiply(std::exchange(rest, 1), 1); }
  // Returns whether nothing is left.
  bool finish_by(const Sieve& sieve) {
    if (sieve.has(rest)) take_rest();
    return rest == 1;
  }

  Factored& found;
  Integer rest;
};

// Fractions that stand together mostly work on the same registers, so the primes of the last few
// terms take most of the next one away.
class RecentPrimes {
 public:
  bool split(Splitting& base, const Sieve& sieve) const {
    if (base.finish_by(sieve)) return true;
    return std::ranges::any_of(primes_, [&](std::int64_t prime) {
      return prime != 0 && base.take(prime) && base.finish_by(sieve);
    });
  }

  void note(const Factored& primes) {
    primes.powers().for_each([&](const Integer& prime, const Integer& /*exponent*/) {
      auto* const place = std::find(primes_.data(), &primes_.back(), prime.word());
      std::copy_backward(primes_.data(), place, place + 1);
      primes_.front() = prime.word();
    });
  }

 private:
  // The latest first.
  std::array<std::int64_t, 16> primes_{};
};

// What is left of a base, which has no factor below `trial_bound` and is not known to be prime.
struct Remainder {
  std::size_t place;
  Integer value;
};

// A term that brings two new primes is mostly followed by one that has only one of them.
void split_by_followers(std::vector<Remainder>& remainders, std::vector<Factored>& products,
                        const Sieve& sieve) {
  constexpr std::size_t reach = 4;
  for (Remainder& remainder : remainders) {
    Splitting base{products[remainder.place], std::move(remainder.value)};
    const std::size_t end = std::min(products.size(), remainder.place + 1 + reach);
    for (std::size_t other = remainder.place + 1; other < end; ++other) {
      for (const Power& part : products[other].powers()) {
        if (part.base >= trial_bound) base.take(part.base);
      }
    }
    if (base.rest < trial_bound * trial_bound) base.take_rest();
    base.finish_by(sieve);
    remainder.value = std::move(base.rest);
  }
  std::erase_if(remainders, [](const Remainder& remainder) { return remainder.value == 1; });
}

// The remainders may share factors with each other, and with any large prime that is known.
void split_by_gcds(const std::vector<Remainder>& remainders, std::span<const Integer> primes,
                   std::vector<Factored>& products) {
  std::vector<Integer> numbers;
  HashIndex ids(remainders.size());
  const auto id_of = [&](const Integer& number) {
    const auto fresh = static_cast<HashIndex::Id>(numbers.size());
    const auto id =
        ids.find_or_add(number.hash(), fresh, [&](auto other) { return numbers[other] == number; });
    if (id == fresh) numbers.push_back(number);
    return id;
  };
  const auto add_prime = [&](const Integer& prime) {
    if (prime >= trial_bound) id_of(prime);
  };
  // They stay in the order of the list, as the first gcds are those between neighbours.
  auto next = remainders.begin();
  for (std::size_t place = 0; place < products.size(); ++place) {
    for (const Power& part : products[place].powers()) add_prime(part.base);
    if (next != remainders.end() && next->place == place) id_of(next++->value);
  }
  for (const Integer& prime : primes) add_prime(prime);
  const std::vector<Factored> splits = split_coprime(numbers);
  for (const auto& [place, value] : remainders) products[place] *= splits[id_of(value)];
}

}  // namespace

std::vector<Factored> split_bases(std::span<const Integer> bases, std::span<const Integer> primes,
                                  const Sieve& sieve) {
  std::vector<Factored> products(bases.size());
  std::vector<Remainder> remainders;
  RecentPrimes recent;
  for (std::size_t place = 0; place < bases.size(); ++place) {
    Splitting base{products[place], bases[place]};
    if (!recent.split(base, sieve)) {
      base.found *= take_small_primes(base.rest);
      if (base.rest < trial_bound * trial_bound) base.take_rest();
      if (!base.finish_by(sieve)) remainders.push_back({place, std::move(base.rest)});
    }
    recent.note(products[place]);
  }
  split_by_followers(remainders, products, sieve);
  if (!remainders.empty()) split_by_gcds(remainders, primes, products);
  return products;
}

}  // namespace fractran
