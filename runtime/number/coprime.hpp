// Splits numbers into pairwise coprime factors with gcds alone, in close to linear time.
#pragma once

#include <vector>

#include "runtime/number/factored.hpp"

namespace fractran {

// Writes each of `numbers` (distinct, above 1 and with no factor below `trial_bound`) as a product,
// such that any two bases in all the products are equal or coprime.
std::vector<Factored> split_coprime(const std::vector<Integer>& numbers);

}  // namespace fractran
