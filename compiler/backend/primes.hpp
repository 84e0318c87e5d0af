// Gives each register a prime, which makes the rules fractions.
#pragma once

#include "compiler/backend/encode.hpp"
#include "compiler/ir/statement_marks.hpp"

namespace fractran::backend {

// Inputs and then outputs take the lowest primes that are not pinned.
// With `marks`, the program has a map of its statements.
Program assign_primes(const Listing& listing, const ir::StatementMarks* marks = nullptr);

}  // namespace fractran::backend
