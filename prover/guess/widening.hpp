// Finds the links of a simulation.
//
// Where the lists meet outside all links, one is widened to take that in, or a new one is made.
// Runs from a few of its points show whether a region has grown too wide, and that is also what
// picks the meetings at which the lists have done the same share of their work.
#pragma once

#include "prover/cones/simulation.hpp"

namespace fractran::prover {

// Whether a simulation from these joint states was found within so much work, and then held when it
// was checked afresh. Throws Abandoned.
bool prove_by_simulation(const Pairing& pairing, const std::vector<Cone>& starts, std::size_t work);

}  // namespace fractran::prover
