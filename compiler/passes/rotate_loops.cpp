// Lets the move that ends a loop's pass also be the loop's test, which then needs no twin.
//
// Needs a state that begins with a move into a register, and then tests that register and keeps it.
// Both rewrites are one choice, as the test only goes once nothing else leads to it.
//
// The first is valid because a move of at least one unit makes the test succeed. So its first unit
// may go straight on, by way of a state that moves the rest. The second is valid because, with the
// register at 0, the body only falls back to the test, so it does no harm to enter it untested.
#include <span>

#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

bool is_move_and_test(const Edges& edges, StateId state) {
  if (edges.size() < 2) return false;
  const Edge& move = edges[0];
  const Edge& test = edges[1];
  return move.target == state && !move.effect && !move.take.overlaps(move.give) &&
         !move.take.empty() && test.target != state && test.target != ir::fault && !test.effect &&
         test.take.size() == 1 && test.give == test.take && move.give.covers(test.take);
}

// Whether the test's target does nothing but come back, when the test would have failed.
bool is_idle_without(const Edges& body, const Terms& tested, StateId head) {
  return !body.empty() && body.back().is_plain() && body.back().target == head &&
         std::ranges::all_of(std::span(body).first(body.size() - 1),
                             [&](const Edge& edge) { return edge.take.covers(tested); });
}

bool rotate(Flow& flow, Plan& plan, StateId head, StateId spare) {
  const Edge move = flow.edges(head)[0];
  const Edge test = flow.edges(head)[1];
  const auto incoming = flow.incoming(head);
  if (!incoming || !is_idle_without(flow.edges(test.target), test.take, head) ||
      !plan.chooses({Choice::Kind::rotate, head}))
    return false;
  for (const EdgeRef& ref : *incoming) {
    if (ref.state == head || ref.state == test.target || flow.can_leave(ref, move.take)) continue;
    flow.edit(ref).target = test.target;
    flow.note_source(ref.state, test.target);
  }
  flow.edit(spare) = {move, {.target = test.target, .span = test.span}};
  flow.edit(spare).front().target = spare;
  flow.edit(head).front().target = spare;
  flow.note_targets(spare);
  flow.note_targets(head);
  return true;
}

}  // namespace

bool rotate_loops(Flow& flow, Plan& plan) {
  // A flow cannot grow, so the new states are those that earlier passes have emptied.
  std::vector<StateId> spares;
  for (StateId state = 0; state < flow.program().state_count(); ++state) {
    const auto incoming = flow.incoming(state);
    if (!flow.program().is_special(state) && flow.edges(state).empty() && incoming &&
        incoming->empty())
      spares.push_back(state);
  }
  bool changed = false;
  for (const StateId state : flow.order()) {
    if (spares.empty() || !is_move_and_test(flow.edges(state), state) ||
        !rotate(flow, plan, state, spares.back()))
      continue;
    spares.pop_back();
    changed = true;
  }
  return changed;
}

}  // namespace fractran::passes
