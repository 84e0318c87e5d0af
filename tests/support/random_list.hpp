// Seeded random lists, starts and loop nests, for comparing ways to run them.
#pragma once

#include "tests/support/random.hpp"

namespace fractran::testing {

// A few fractions over the primes up to 13.
std::string random_list(Random& random);

// States that begin with 17, each with loops over the primes up to 7, a branch and a way on.
std::string random_state_machine(Random& random);

// Each exponent is one of `bases` plus a little.
std::string random_start(Random& random, std::initializer_list<const char*> bases, int spread);

// Loops within loops, whose counts are constant or change by a constant with each pass. They add to
// x and y.
std::string random_loops(Random& random, int depth, std::vector<std::string> counters);

}  // namespace fractran::testing
