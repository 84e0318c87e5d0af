// Lists as vectors, run in the plainest way, for tests of the cones and the walk.
#pragma once

#include "prover/cones/vector_list.hpp"

namespace fractran::testing {

// Register i has the i-th prime.
prover::VectorList vectors_of(const std::string& text, std::size_t width, int start = 1);

// Returns false, and changes nothing, if no rule applies.
bool take_step(const prover::VectorList& list, prover::Vector& state);
// Nothing if it takes more steps than that.
std::optional<prover::Vector> last_state(const prover::VectorList& list, prover::Vector input,
                                         int most_steps);

// Those that use each period at most so often.
std::vector<prover::Vector> points_of(const prover::Cone& cone, int most_uses);
// All points whose first `count` coordinates are natural, and whose others are 0.
prover::Cone orthant(std::size_t count, std::size_t width);

}  // namespace fractran::testing
