// Random programs with loops and without arrays, as induction is meant for.
#pragma once

#include "tests/support/random.hpp"

namespace fractran::testing {

// Statements on the natural registers a, b, x and y, with one loop that ends. They neither read,
// print nor call.
std::string random_loop(Random& random);

// A whole program, with the inputs a and b and the outputs x and y. It has every statement that
// needs no array, with signed numbers, calls and jumps. It need not halt.
std::string random_scalar_source(Random& random);

// With one of its constants raised by 1, or one comparison turned.
std::string slightly_changed(std::string text, Random& random);

}  // namespace fractran::testing
