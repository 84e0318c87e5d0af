// Inputs that are worth running: small ones, and those at which a list's first tests turn.
#pragma once

#include "prover/cones/phase.hpp"

namespace fractran::prover {

// What the first phases of a list show.
struct Survey {
  // An input at the edge of each case. This is how `if a == 1000` comes to light.
  std::vector<Vector> corners;
  // They hold every input on which the list halts without failing.
  std::vector<Cone> hopeful;
};

// The inputs are added to the first registers of the start. Throws Abandoned.
Survey survey(const VectorList& list, const std::vector<Cone>& inputs);

// The least points of the cones, and a spread of larger ones. They are always the same.
std::vector<Vector> sample_of(const std::vector<Cone>& inputs);

}  // namespace fractran::prover
