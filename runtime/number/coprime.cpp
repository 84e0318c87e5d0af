#include "runtime/number/coprime.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "runtime/number/primes.hpp"
#include "runtime/number/product_tree.hpp"

namespace fractran {
namespace {

using Numbers = std::vector<Integer>;
using IndexPairs = std::vector<std::pair<std::size_t, std::size_t>>;

// Some of a list's numbers, or divisors of them, with their places in that list.
struct Selection {
  Numbers values;
  std::vector<std::size_t> places;

  static Selection all_of(const Numbers& numbers) {
    Selection all{numbers, std::vector<std::size_t>(numbers.size())};
    std::iota(all.places.begin(), all.places.end(), 0);
    return all;
  }
  Selection slice(std::ptrdiff_t first, std::ptrdiff_t last) const {
    return {{values.begin() + first, values.begin() + last},
            {places.begin() + first, places.begin() + last}};
  }
  Selection sharing_with(const Selection& other) const {
    Numbers gcds = ProductTree(values).gcds_with(ProductTree(other.values).product());
    Selection shared;
    for (std::size_t i = 0; i < gcds.size(); ++i) {
      if (gcds[i] == 1) continue;
      shared.values.push_back(std::move(gcds[i]));
      shared.places.push_back(places[i]);
    }
    return shared;
  }
};

// Finds each pair of a left and a right number with a common factor.
void find_pairs(const Selection& left, const Selection& right, IndexPairs& pairs) {
  if (std::min(left.values.size(), right.values.size()) <= 2) {
    for (std::size_t i = 0; i < left.values.size(); ++i) {
      for (std::size_t j = 0; j < right.values.size(); ++j) {
        if (gcd(left.values[i], right.values[j]) == 1) continue;
        pairs.emplace_back(left.places[i], right.places[j]);
      }
    }
    return;
  }
  const std::ptrdiff_t count = std::ssize(right.values);
  for (const Selection& half : {right.slice(0, count / 2), right.slice(count / 2, count)}) {
    find_pairs(left.sharing_with(half), half, pairs);
  }
}

IndexPairs pairs_with_common_factor(const Numbers& left, const Numbers& right) {
  if (left.empty() || right.empty()) return {};
  IndexPairs pairs;
  const Selection all_left = Selection::all_of(left);
  find_pairs(all_left, Selection::all_of(right).sharing_with(all_left), pairs);
  return pairs;
}

// Removes from `number` every prime that divides `divisor`, and returns what was removed.
Integer take_primes_of(Integer& number, const Integer& divisor) {
  const Integer whole = number;
  for (Integer shared = gcd(number, divisor); shared != 1; shared = gcd(number, shared)) {
    divide_out(number, shared);
  }
  return whole / number;
}

// The obvious method, for a handful of numbers.
Numbers refine(Numbers pending) {
  Numbers basis;
  while (!pending.empty()) {
    Integer number = std::move(pending.back());
    pending.pop_back();
    if (number == 1) continue;
    const auto other =
        std::ranges::find_if(basis, [&](const Integer& base) { return gcd(base, number) != 1; });
    if (other == basis.end()) {
      basis.push_back(std::move(number));
      continue;
    }
    const Integer shared = gcd(*other, number);
    divide_out(number, shared);
    divide_out(*other, shared);
    pending.insert(pending.end(), {number, *other, shared});
    basis.erase(other);
  }
  return basis;
}

// Both lists are pairwise coprime, so each prime is in at most one pair.
Numbers merge_bases(Numbers left, Numbers right) {
  Numbers basis;
  for (const auto& [i, j] : pairs_with_common_factor(left, right)) {
    const Integer shared = gcd(left[i], right[j]);
    const Numbers parts =
        refine({take_primes_of(left[i], shared), take_primes_of(right[j], shared)});
    basis.insert(basis.end(), parts.begin(), parts.end());
  }
  basis.insert(basis.end(), left.begin(), left.end());
  basis.insert(basis.end(), right.begin(), right.end());
  std::erase(basis, 1);
  return basis;
}

Numbers find_basis(std::span<const Integer> numbers) {
  if (numbers.size() <= 4) return refine({numbers.begin(), numbers.end()});
  const std::size_t half = numbers.size() / 2;
  return merge_bases(find_basis(numbers.first(half)), find_basis(numbers.subspan(half)));
}

// The general method, for numbers that share large factors. `primes` are among the factors.
std::vector<Factored> split_entangled(Numbers numbers, Numbers primes) {
  if (numbers.empty()) return {};
  std::ranges::sort(primes);
  primes.erase(std::unique(primes.begin(), primes.end()), primes.end());
  const Numbers basis = merge_bases(find_basis(numbers), std::move(primes));
  std::vector<Factored> products(numbers.size());
  for (const auto& [i, j] : pairs_with_common_factor(numbers, basis)) {
    products[i].multiply(basis[j], divide_out(numbers[i], basis[j]));
  }
  return products;
}

}  // namespace

std::vector<Factored> split_coprime(const std::vector<Integer>& numbers) {
  if (numbers.empty()) return {};
  const Numbers gcds = ProductTree(numbers).gcds_with_others();
  std::vector<Factored> products(numbers.size());
  Selection entangled;
  Numbers primes;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    Integer own = numbers[i];
    const Factored shared(take_primes_of(own, gcds[i]));
    products[i].multiply(std::move(own), 1);
    // Factors shared by chance are small, and quicker to find directly.
    const Factored parts = shared.bits() < 62 ? factorise(shared, 2000) : shared;
    const bool all_prime = std::ranges::all_of(parts.powers(), [](const Power& part) {
      return part.base < trial_bound * trial_bound || (part.base.is_word() && is_prime(part.base));
    });
    if (all_prime) {
      products[i] *= parts;
      for (const Power& part : parts.powers()) primes.push_back(part.base);
    } else {
      entangled.values.push_back(shared.value());
      entangled.places.push_back(i);
    }
  }
  const std::vector<Factored> rest = split_entangled(entangled.values, std::move(primes));
  for (std::size_t i = 0; i < rest.size(); ++i) products[entangled.places[i]] *= rest[i];
  return products;
}

}  // namespace fractran
