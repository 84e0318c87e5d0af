// Takes the terms of a list apart, by the cheapest means that works for each: the primes of the
// terms round it, trial division, and last the gcds of coprime.hpp.
#pragma once

#include <span>

#include "runtime/number/primes.hpp"

namespace fractran {

// Writes each of `bases` as a product, such that any two bases in all the products, and any of
// `primes`, are equal or coprime. `bases` are above 1, and in the order of their list.
std::vector<Factored> split_bases(std::span<const Integer> bases, std::span<const Integer> primes,
                                  const Sieve& sieve);

}  // namespace fractran
