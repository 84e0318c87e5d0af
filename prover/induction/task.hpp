// What is to be proved by induction, and the last word on an argument for it.
#pragma once

#include "prover/induction/checker.hpp"

namespace fractran::prover {

using Runnable = std::variant<const Anatomy*, const Flowchart*>;
// For each side.
using Cuts = std::vector<Stops>;

struct Task {
  std::vector<Runnable> sides;
  Start start;
  Goal goal;
  bool must_halt = false;
};

struct Argument {
  Cuts cuts;
  Invariants invariants;
  // Its nodes are numbered in the order of the invariants.
  Measure measure = {};
};

Checker checker_for(const Task& task, const Cuts& cuts, Reasoner& reasoner,
                    Definitions& definitions);

// Checks it afresh, whatever the search has seen. Throws GiveUp and Abandoned.
bool is_proof(const Argument& argument, const Task& task, Reasoner& reasoner,
              Definitions& definitions);

}  // namespace fractran::prover
