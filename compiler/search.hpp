// Looks for the plan that gives the shortest list, within a fixed budget of work.
#pragma once

#include "compiler/backend/layout.hpp"
#include "compiler/expand/expand.hpp"
#include "compiler/passes/optimise.hpp"
#include "compiler/plan.hpp"

namespace fractran {

struct Design {
  Plan plan;
  // Optimised and compacted.
  ir::Program program;
  backend::Layout layout;
};

// Lowers and optimises with the plan's choices.
ir::Program follow_plan(const CoreProgram& source, Plan& plan, const PassObserver& observer);

// With `at_any_speed`, it goes on from its usual result with every coding of states, and so is
// never longer. The outcome depends on the source alone.
Design search_designs(const CoreProgram& source, bool at_any_speed);

}  // namespace fractran
