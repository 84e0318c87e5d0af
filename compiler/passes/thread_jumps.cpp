// Fuses straight-line code, and threads jumps.
//
// Needs nothing. Leaves no edge whose next edge is a foregone conclusion: the only one of its
// state, or the one that takes just what was given, as a `dec` after a `jz` does.
//
// Valid because the next edge fires whenever this one has. Whatever the fused edge takes beyond the
// first one's needs was therefore always there, so it fires on the same runs.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// A larger gift is a loop's count, and threading would only unroll the loop.
bool takes_back(const Edge& edge, const Edge& next) {
  return !next.take.empty() && std::ranges::all_of(next.take, [&](const Term& term) {
    const Integer& given = edge.give[term.reg];
    return given == term.amount || (given > term.amount && given <= edge.take[term.reg]);
  });
}

const Edge* certain_successor(Flow& flow, EdgeRef ref) {
  const Edge& edge = flow.edge(ref);
  const Edges& choices = flow.edges(edge.target);
  if (choices.size() == 1 && edge.target != flow.program().exit) return &choices.front();
  if (edge.give.empty() || choices.size() > most_edges) return nullptr;
  const auto next = std::ranges::find_if(
      choices, [&](const Edge& choice) { return edge.give.covers(choice.take); });
  if (next == choices.end() || next->target == edge.target || !takes_back(edge, *next))
    return nullptr;
  const auto can_come_first = [&](const Edge& earlier) {
    return flow.can_leave(ref, earlier.take);
  };
  return std::any_of(choices.begin(), next, can_come_first) ? nullptr : &*next;
}

// An endless run shows its outputs at a head. If that is skipped, the place where the edge ends
// stands in for it, so nothing may be taken from an output on the way there.
bool hides_an_output(Flow& flow, std::vector<StateId>& skipped, const Edge& next) {
  if (!has_output(flow.program(), next.take)) return false;
  // A yes ends the edge, and after a no these states need no second look.
  return std::ranges::any_of(std::exchange(skipped, {}),
                             [&](StateId state) { return flow.endless_loops().is_head(state); });
}

// Appends `next` to the edge, if they can be one.
bool append(Flow& flow, EdgeRef ref, const Edge& next) {
  Edge& edge = flow.edit(ref);
  // In place, so that a long run of `inc` takes linear time.
  if (next.take.empty() && !next.effect && !edge.effect) {
    if (edge.is_plain() && !next.is_plain()) edge.span = next.span;
    edge.give += next.give;
    edge.target = next.target;
    return true;
  }
  std::optional<Edge> both = compose(edge, next);
  if (!both || (ref.state == ir::entry && (both->effect || !both->take.empty()))) return false;
  edge = std::move(*both);
  return true;
}

}  // namespace

bool thread_jumps(Flow& flow, Plan& /*plan*/) {
  const std::size_t state_count = flow.program().states.size();
  std::vector<const Edge*> passed_by(state_count);
  std::vector<bool> is_reached(state_count);
  std::vector<StateId> pending{ir::entry};
  std::vector<StateId> skipped;
  // Many jumps into one long run would otherwise each walk all of it.
  std::size_t hops_left = 8 * state_count;
  bool changed = false;
  while (!pending.empty()) {
    const StateId state = pending.back();
    pending.pop_back();
    for (std::size_t index = 0; index < flow.edges(state).size(); ++index) {
      const EdgeRef ref{state, index};
      const Edge& edge = flow.edge(ref);
      skipped.clear();
      while (hops_left > 0 && edge.target != state &&
             std::exchange(passed_by[edge.target], &edge) != &edge) {
        const Edge* next = certain_successor(flow, ref);
        skipped.push_back(edge.target);
        if (next == nullptr || next->target == edge.target || next->target == ir::fault ||
            hides_an_output(flow, skipped, *next) || !append(flow, ref, *next))
          break;
        flow.note_source(state, edge.target);
        changed = true;
        --hops_left;
      }
      if (!is_reached[edge.target]) pending.push_back(edge.target);
      is_reached[edge.target] = true;
    }
  }
  return changed;
}

}  // namespace fractran::passes
