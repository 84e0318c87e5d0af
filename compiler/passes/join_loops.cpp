// Joins a state with the one that it falls through to.
//
// Needs a plain fall. If none of the first state's tests can succeed on any other way into the
// second, those ways may as well lead to the first, and the order of edges does the sequencing.
// Whatever joins the exit will need no prime, so states are taken from the exit backwards.
//
// Valid because those other ways include the second state's own loops. Each of them arrives with
// values that fail every test of the first, and so goes on to the second's edges as before.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

bool join(Flow& flow, Plan& plan, StateId first) {
  const Edges& edges = flow.edges(first);
  if (flow.program().is_special(first) || edges.empty() || !edges.back().is_plain()) return false;
  const StateId second = edges.back().target;
  const std::size_t tests = edges.size() - 1;
  const std::size_t length = flow.edges(second).size();
  if (second == first || second == ir::fault || tests + length > 2 * most_edges) return false;
  const auto incoming = flow.incoming(second);
  if (!incoming) return false;
  for (const EdgeRef& ref : *incoming) {
    if (ref == EdgeRef{first, tests}) continue;
    for (std::size_t test = 0; test < tests; ++test) {
      if (flow.can_leave(ref, edges[test].take)) return false;
    }
  }
  if (plan.chooses({Choice::Kind::keep_apart, first})) return false;

  for (const EdgeRef& ref : *incoming) {
    flow.edit(ref).target = first;
    flow.note_source(ref.state, first);
  }
  Edges& joined = flow.edit(first);
  joined.pop_back();
  std::ranges::move(std::exchange(flow.edit(second), {}), std::back_inserter(joined));
  flow.note_targets(first);
  if (second == flow.program().exit) flow.program().exit = first;
  return true;
}

// Nearest to the exit first, and then those that never reach it.
std::vector<StateId> backwards_from_exit(Flow& flow) {
  std::vector<StateId> order{flow.program().exit};
  std::vector<bool> seen(flow.program().states.size());
  const auto add = [&](StateId state) {
    if (!seen[state]) order.push_back(state);
    seen[state] = true;
  };
  std::size_t next = 0;
  while (next < order.size()) {
    const auto incoming = flow.incoming(order[next++]);
    if (!incoming) continue;
    for (const EdgeRef& ref : *incoming) add(ref.state);
  }
  std::for_each(flow.order().rbegin(), flow.order().rend(), add);
  return order;
}

}  // namespace

bool join_loops(Flow& flow, Plan& plan) {
  bool changed = false;
  for (const StateId state : backwards_from_exit(flow))
    changed = join(flow, plan, state) || changed;
  return changed;
}

}  // namespace fractran::passes
