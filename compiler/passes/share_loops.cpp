// Makes one register of two temporaries that are used up by loops which give the same.
//
// Needs nothing. It removes no edge itself, but where one of the loops comes just before the other,
// or both lead to one state, other passes can then drop or merge them.
//
// Valid because each of the two is looked at only while the other is 0, so their sum tells the
// same. Neither is an output, and both are 0 at the halt.
#include "compiler/passes/renaming.hpp"

namespace fractran::passes {
namespace {

// Each pair takes a look at the whole program.
constexpr std::size_t most_states_for_sharing = 200;

bool drains_temporary(Flow& flow, EdgeRef ref) {
  const Edge& edge = flow.edge(ref);
  return edge.target == ref.state && !edge.effect && edge.take.size() == 1 &&
         flow.program().registers[edge.take.front().reg].kind == ir::Register::Kind::temporary;
}

bool could_be_one_loop(Flow& flow, EdgeRef first, EdgeRef second) {
  const Term& one = flow.edge(first).take.front();
  const Term& other = flow.edge(second).take.front();
  const StateId next = flow.edges(first.state).back().target;
  return one.reg != other.reg && one.amount == other.amount &&
         flow.edge(first).give == flow.edge(second).give &&
         (next == second.state || next == flow.edges(second.state).back().target);
}

bool make_one(Flow& flow, RegisterId gone, RegisterId kept) {
  const auto sees_one_at_most = [&](EdgeRef ref) { return !could_see_both(flow, ref, gone, kept); };
  if (!holds_for_every_edge(flow, flow.order(), sees_one_at_most)) return false;
  for (const StateId state : flow.order()) rename(flow.edit(state), {gone, kept}, {kept, kept});
  return true;
}

}  // namespace

bool share_loops(Flow& flow, Plan& /*plan*/) {
  if (flow.order().size() > most_states_for_sharing) return false;
  std::vector<EdgeRef> drains;
  for (const StateId state : flow.order()) {
    for (EdgeRef ref{state, 0}; ref.index < flow.edges(state).size(); ++ref.index) {
      if (drains_temporary(flow, ref)) drains.push_back(ref);
    }
  }
  bool changed = false;
  for (const EdgeRef first : drains) {
    for (const EdgeRef second : drains) {
      if (could_be_one_loop(flow, first, second) &&
          make_one(flow, flow.edge(first).take.front().reg, flow.edge(second).take.front().reg))
        changed = true;
    }
  }
  return changed;
}

}  // namespace fractran::passes
