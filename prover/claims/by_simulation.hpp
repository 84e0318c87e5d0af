// Compares the two lists of a trial by a simulation on cones.
#pragma once

#include "prover/claims/symbolic_trial.hpp"

namespace fractran::prover {

// Whether it is shown that wherever the list halts, the rival halts with the same outputs, and that
// the list neither fails nor enters a flat loop that it never leaves. With `both_ways`, the same is
// shown with the two exchanged. Throws Abandoned.
bool go_alike(SymbolicTrial& trial, const SymbolicTrial::Runner& list,
              const SymbolicTrial::Runner& rival, const Domain& domain, bool both_ways);

}  // namespace fractran::prover
