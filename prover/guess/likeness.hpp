// Rough signs that two sites go together, for where affine relations cost too much or say too
// little.
#pragma once

#include "prover/guess/tracer.hpp"

namespace fractran::prover {

// How many variables change, and do not as one of the other side does. Those of the second side
// begin at `middle`.
std::size_t unmatched_in(const std::vector<Row>& rows, std::size_t middle);

// For each run, the numbers above 0 in the state at the first few visits of a site, in order.
using Glimpses = std::vector<std::vector<Row>>;

std::vector<Glimpses> glimpses_of(Tracer& tracer, const std::vector<std::size_t>& sites);
// The share of their numbers that two sites have in common, visit by visit.
double likeness(const Glimpses& ours, const Glimpses& theirs);

}  // namespace fractran::prover
