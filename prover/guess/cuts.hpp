// Guesses where to cut a loop.
//
// One side is best cut where its state is simplest. Two are cut at sites that they pass equally
// often, and best where the state of each is an affine function of the other's.
#pragma once

#include "prover/guess/samples.hpp"

namespace fractran::prover {

struct Suggestions {
  std::vector<Sites> best_first;
  // Whether the first has the sides in step, on enough samples to mean something.
  bool is_convincing = false;
};

// Each has the sites so far and some more, of which one is among `in_loop`, on that side.
Suggestions suggest_cuts(Samples& samples, const Sites& so_far, std::size_t side,
                         const std::vector<std::size_t>& in_loop);

}  // namespace fractran::prover
