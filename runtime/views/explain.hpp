// A list as the if/else chain that it is.
#pragma once

#include "runtime/text/diagnostic.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran {

std::string explain(const Anatomy& anatomy);

// Each item that can never apply, with the earlier one that always comes first.
using Hiders = std::vector<std::pair<const Item*, const Item*>>;
Hiders find_hiders(const Anatomy& anatomy);
// A warning for each of those.
Diagnostics find_hidden_items(const Anatomy& anatomy);

// As in "7 fractions, 7 primes, start 11".
std::string size_summary(const Anatomy& anatomy, NumberStyle style);

}  // namespace fractran
