// Drops the edges that can never fire.
//
// Needs nothing. Leaves no clear of a register that is known to be 0, and no test that an earlier
// edge or an earlier state has already settled.
//
// Valid because no run takes such an edge, so every run stays as it is. A state keeps one edge even
// so: if none of its edges can fire, it is never entered.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {

bool drop_dead_edges(Flow& flow, Plan& /*plan*/) {
  bool changed = false;
  for (const StateId state : flow.order()) {
    const Edges& edges = flow.edges(state);
    const std::size_t fewest = state == flow.program().exit ? 0 : 1;
    for (std::size_t index = edges.size(); index-- > 0 && edges.size() > fewest;) {
      if (flow.can_fire({state, index})) continue;
      flow.erase({state, index});
      changed = true;
    }
  }
  return changed;
}

}  // namespace fractran::passes
