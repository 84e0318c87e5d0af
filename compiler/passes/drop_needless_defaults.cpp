// Drops a state's last edge where one of those before it always fires.
//
// Needs nothing. This is what removes the test for division by zero under `while b`, and the case
// of `dec` on a register that cannot be 0.
//
// Valid because no run comes to trying that edge. So some edge of the state still always applies.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {

bool drop_needless_defaults(Flow& flow, Plan& /*plan*/) {
  bool changed = false;
  for (const StateId state : flow.order()) {
    const Edges& edges = flow.edges(state);
    // A loop runs out in the end, and the edge after it is then needed.
    if (edges.size() < 2 || edges[edges.size() - 2].target == state) continue;
    if (flow.can_miss_earlier_edges({state, edges.size() - 1})) continue;
    flow.edit(state).pop_back();
    changed = true;
  }
  return changed;
}

}  // namespace fractran::passes
