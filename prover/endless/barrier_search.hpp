// Finds a barrier that cuts given moves, as the solution of a linear program.
#pragma once

#include "prover/solver.hpp"
#include "runtime/endless/certificate.hpp"

namespace fractran::prover {

struct BarrierProblem {
  const std::vector<Rule>& rules;
  const Registers& state;
  const endless::Grain& grain;
  const endless::RegionGraph& graph;
  // The moves that can still be made, and those of them, in order, that are to be cut.
  const std::vector<std::size_t>& live;
  const std::vector<std::size_t>& targets;
};

// Throws Abandoned.
std::optional<endless::Barrier> find_barrier(const BarrierProblem& problem, Solver& solver,
                                             Seconds patience);

}  // namespace fractran::prover
