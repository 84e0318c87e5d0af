// The quick ways to keep numbers and to find their primes, against the obvious ones.
#include <gtest/gtest.h>

#include <map>

#include "runtime/number/primes.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

TEST(Sieve, AgreesWithGmpUpToItsBound) {
  for (const std::size_t bound : {1U, 2U, 3U, 4U, 10U, 127U, 128U, 129U, 132U, 256U, 10'008U}) {
    const Sieve sieve(bound);
    std::size_t next = 0;
    for (std::size_t n = bound; n-- > 0;) {
      ASSERT_EQ(sieve.prime_after(n), next) << n;
      const bool is_prime_to_gmp = is_probable_prime(Integer(n).to_big());
      ASSERT_EQ(sieve.has(n), is_prime_to_gmp) << n;
      if (is_prime_to_gmp) next = n;
    }
    EXPECT_FALSE(sieve.has(bound));
  }
}

TEST(Primes, TheTestOfShortNumbersAgreesWithGmp) {
  // Those after the first are strong pseudoprimes to some of the bases.
  std::vector<Integer> numbers{UINT32_MAX, 2047, 314'821, 916'327, 2'269'093, 3'215'031'751};
  Random random(1);
  for (int i = 0; i < 20'000; ++i) {
    numbers.emplace_back(i);
    numbers.push_back(Integer(random.between(0, 1 << 30)) * 4 + random.between(0, 3));
  }
  for (const Integer& each : numbers)
    ASSERT_EQ(is_prime(each), is_probable_prime(each.to_big())) << each;
}

TEST(Factored, KeepsItsPowersWhetherOrNotTheyPack) {
  const std::vector<Integer> bases{2, 3, (1 << 26) - 1, 1 << 26, number("2^70")};
  const std::vector<Integer> exponents{1, 1, 2, 63, 64, number("2^70")};
  for (const std::uint64_t seed : seeds(500)) {
    Random random(seed);
    Factored product;
    std::vector<Power> expected;
    for (int count = random.between(0, 6); count > 0; --count) {
      const Factored before = product;
      expected.push_back({random.pick(bases), random.pick(exponents)});
      product.multiply(expected.back().base, expected.back().exponent);
      ASSERT_NE(product, before);
    }
    std::vector<Power> visited;
    product.powers().for_each([&](const Integer& base, const Integer& exponent) {
      visited.push_back({base, exponent});
    });
    ASSERT_EQ(visited, expected);
    ASSERT_EQ(std::vector(product.powers().begin(), product.powers().end()), expected);
    ASSERT_EQ(Factored() * product, product);
  }
}

TEST(HashIndex, AgreesWithAMap) {
  Random random(1);
  HashIndex index;
  std::vector<int> keys;
  std::map<int, HashIndex::Id> ids;
  for (int i = 0; i < 10'000; ++i) {
    const int key = random.between(0, 3000);
    const auto hash = static_cast<std::size_t>(key / 3);
    const auto is_it = [&](HashIndex::Id id) { return keys[id] == key; };
    ASSERT_EQ(index.find(hash, is_it), ids.contains(key) ? ids[key] : HashIndex::none);
    const auto fresh = static_cast<HashIndex::Id>(keys.size());
    if (ids.try_emplace(key, fresh).second) keys.push_back(key);
    ASSERT_EQ(index.find_or_add(hash, fresh, is_it), ids[key]);
  }
}

// Some primes are within the sieve and some past it, and some terms are written as products.
TEST(Basis, GivesBackTermsThatMixPrimesOfAllSizes) {
  std::vector<Integer> primes{2, 3, 251, 257, 4093};
  for (Integer candidate : {4096, 9000, 16'777'100, 1 << 30}) {
    for (int found = 0; found < 15; candidate += 1) {
      if (is_prime(candidate) && ++found > 0) primes.push_back(candidate);
    }
  }
  for (const std::uint64_t seed : seeds(30)) {
    Random random(seed);
    std::vector<Factored> terms(static_cast<std::size_t>(random.between(1, 700)));
    std::vector<const Factored*> pointers;
    for (Factored& term : terms) {
      for (int count = random.between(0, 4); count > 0; --count)
        term.multiply(random.pick(primes), random.between(1, 2));
      if (random.between(0, 29) < static_cast<int>(seed % 30)) term = Factored(term.value());
      pointers.push_back(&term);
    }
    const Basis basis(pointers);
    for (const Factored& term : terms)
      ASSERT_EQ(basis.number(basis.exponents(term)).value(), term.value()) << seed;
    for (RegisterId a = 0; a < basis.size(); ++a) {
      ASSERT_TRUE(!basis.has_only_known_primes() || is_prime(basis.value(a))) << seed;
      for (RegisterId b = 0; b < a; ++b) {
        ASSERT_LT(basis.value(b), basis.value(a));
        ASSERT_EQ(gcd(basis.value(a), basis.value(b)), 1) << seed;
      }
    }
  }
}

}  // namespace
}  // namespace fractran::testing
