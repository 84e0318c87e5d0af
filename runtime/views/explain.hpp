// A list as the if/else chain that it is.
#pragma once

#include "runtime/text/diagnostic.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran {

std::string explain(const Anatomy& anatomy);

// A warning for each item that can never apply, because an earlier one always comes first.
Diagnostics find_hidden_items(const Anatomy& anatomy);

// As in "7 fractions, 7 primes, start 11".
std::string size_summary(const Anatomy& anatomy, NumberStyle style);

}  // namespace fractran
