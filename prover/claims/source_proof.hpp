// Proves that lists do what their source says, on every input. It needs no claim.
#pragma once

#include "prover/claims/prove.hpp"

namespace fractran::prover {

// Each subject of the trial, and its rival: the same exchanges, and then the same outputs or the
// same failure, or neither halts.
Proof prove_against_source(const Trial& trial, const ProofOptions& options);

}  // namespace fractran::prover
