// Which registers mark where a program is, rather than hold its data.
#pragma once

#include <set>

#include "runtime/views/anatomy.hpp"

namespace fractran {

// Those that the labels say, if they name any. Otherwise those that a fraction tests and of which,
// in the first steps from `start`, at most one is set at a time, and to 1.
std::set<RegisterId> find_state_primes(const Anatomy& anatomy, const Factored& start,
                                       bool unreduced);

}  // namespace fractran
