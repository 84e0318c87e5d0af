// The ways to a shorter list that need no search.
#pragma once

#include "prover/shrink/problem.hpp"
#include "prover/walk/walk.hpp"
#include "runtime/driver/loaded.hpp"

namespace fractran::prover {

// Without the items that can never apply, so that every run is the same, step for step.
Program without_dead_items(Program program, const Interface& interface);

// For a program that is no Problem: what the compiler's passes make of it, if that is shorter, and
// is proved to go in step with it.
std::optional<Program> recompiled_in_step(const LoadedProgram& loaded, const Program& program,
                                          const Deadline& deadline);

// Lists that are likely to solve the problem, but are not proved to: the original without its
// failures, what the passes make of that, and the empty one. Throws Abandoned.
std::vector<VectorList> first_candidates(const Problem& problem, const Program& program,
                                         const Interface& interface, const Example& example);

}  // namespace fractran::prover
