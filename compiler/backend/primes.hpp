// Gives each register a prime, which makes the rules fractions.
#pragma once

#include "compiler/backend/encode.hpp"

namespace fractran::backend {

// Inputs and then outputs take the lowest primes that are not pinned.
Program assign_primes(const Listing& listing);

}  // namespace fractran::backend
