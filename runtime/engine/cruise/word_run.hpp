// The cruiser's inner loop.
#pragma once

#include "runtime/engine/cruise/operation.hpp"

namespace fractran::cruise {

struct Allowance {
  std::int64_t work;
  std::uint64_t steps;
};

// Runs operations while they need nothing but words, and takes what they use from the allowance.
// Returns the next one. If any work is left, that one has passed its test.
const Operation* run_on_words(const Operation* operation, Allowance& allowance);

}  // namespace fractran::cruise
