// Drops the edges that can fire, but without which the same would happen.
//
// Needs nothing. It should come before drop_dead_edges: of two clears of one register this keeps
// the later, which at the exit costs one fraction and no state.
//
// Valid because, each time the edge would have fired, the run gets to the same place without it,
// with values that differ at most in dead registers. They must be dead both with the edge and
// without it, so the edge may not be the very clear that makes them so.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// The next edge does the same, but for registers that are dead.
bool differs_only_in_dead(Flow& flow, EdgeRef ref) {
  const Edge& edge = flow.edge(ref);
  const Edge& next = flow.edge({ref.state, ref.index + 1});
  if (edge.target != next.target || edge.effect || next.effect || !edge.take.covers(next.take))
    return false;
  const Terms difference = (edge.give - edge.take) - (next.give - next.take);
  if (edge.target == ref.state && edge.take.overlaps(difference)) return false;
  return std::ranges::all_of(difference,
                             [&](const Term& term) { return flow.is_dead(edge.target, term.reg); });
}

// A clear of a register that will be cleared again before anything looks at it.
bool is_early_clear(Flow& flow, EdgeRef ref) {
  const Edge& edge = flow.edge(ref);
  if (edge.target != ref.state || edge.take.size() != 1 || !edge.give.empty() || edge.effect)
    return false;
  // This has to be asked first, as the stand-in below would pass for an endless loop.
  if (flow.endless_loops().shows(ref.state, edge.take)) return false;
  // The question is about the program without this edge, which an idle loop stands in for.
  const Terms taken = std::exchange(flow.edit(ref).take, {});
  const bool is_dead = flow.is_dead(ref.state, taken.front().reg);
  flow.edit(ref).take = taken;
  return is_dead;
}

// The state falls through to one in which the same edge would fire.
bool is_repeated_after_fall(Flow& flow, EdgeRef ref) {
  const Edges& edges = flow.edges(ref.state);
  const Edge& edge = edges[ref.index];
  const Edge& fall = edges.back();
  if (ref.index + 2 != edges.size() || !fall.is_plain() || fall.target == ref.state) return false;
  const Edges& later = flow.edges(fall.target);
  if (later.size() > most_edges) return false;
  const auto twin =
      std::ranges::find_if(later, [&](const Edge& other) { return other.acts_like(edge); });
  if (twin == later.end()) return false;
  const bool same_loop = ref.index == 0 && twin == later.begin() && edge.target == ref.state &&
                         twin->target == fall.target;
  if (twin->target != edge.target && !same_loop) return false;
  return std::none_of(later.begin(), twin,
                      [&](const Edge& earlier) { return flow.can_fire(ref, earlier.take); });
}

}  // namespace

bool drop_redundant_edges(Flow& flow, Plan& /*plan*/) {
  bool changed = false;
  for (auto state = flow.order().rbegin(); state != flow.order().rend(); ++state) {
    for (std::size_t next = flow.edges(*state).size(); next-- > 1;) {
      const EdgeRef ref{*state, next - 1};
      if (differs_only_in_dead(flow, ref) || is_early_clear(flow, ref) ||
          is_repeated_after_fall(flow, ref)) {
        flow.erase(ref);
        changed = true;
      }
    }
  }
  return changed;
}

}  // namespace fractran::passes
