// What the labels of a list must satisfy, whichever notation they came from.
#pragma once

#include "runtime/program.hpp"

namespace fractran::notation {

// Throws Error unless the labels name distinct primes in a way that can be written back.
void check_labels(const Program& program);

}  // namespace fractran::notation
