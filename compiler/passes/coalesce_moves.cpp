// Makes one register of two, where a loop that runs once moves the first into the second.
//
// Needs that loop to be the first edge of its state, so it comes before join_loops. The first
// register is mentioned only before the move and the second only after it. This is what lets a fn
// work in its argument, and a result be built up in its output.
#include <span>

#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// Each move takes a look at the whole program.
constexpr std::size_t most_states = 1000;

bool is_move(const Edge& edge, StateId state) {
  return edge.target == state && !edge.effect && edge.take.size() == 1 && edge.give.size() == 1 &&
         edge.take.front().amount == 1 && edge.give.front().amount == 1 && edge.take != edge.give;
}

std::vector<bool> states_after(Flow& flow, StateId move) {
  std::vector<bool> is_after(flow.program().states.size());
  std::vector<StateId> pending{move};
  while (!pending.empty()) {
    const StateId state = pending.back();
    pending.pop_back();
    for (const Edge& edge : std::span(flow.edges(state)).subspan(state == move ? 1 : 0)) {
      if (!is_after[edge.target] && edge.target != move) pending.push_back(edge.target);
      is_after[edge.target] = true;
    }
  }
  return is_after;
}

bool can_coalesce(Flow& flow, StateId move, RegisterId from, RegisterId to) {
  const ir::Register& source = flow.program().registers[from];
  const ir::Register& destination = flow.program().registers[to];
  if (source.is_output || destination.is_input || (source.is_input && destination.is_output))
    return false;
  const std::vector<bool> is_after = states_after(flow, move);
  if (is_after[move] || (destination.is_output && !is_after[flow.program().exit])) return false;
  for (const StateId state : flow.order()) {
    const bool is_late = is_after[state] || state == move;
    for (std::size_t index = state == move ? 1 : 0; index < flow.edges(state).size(); ++index) {
      const Edge& edge = flow.edges(state)[index];
      if (edge.mentions(is_late ? from : to)) return false;
      const bool skips_move = !is_late && is_after[edge.target] && edge.target != ir::fault;
      if (skips_move && flow.can_leave({state, index}, {{from}})) return false;
    }
  }
  return true;
}

void rename(Flow& flow, RegisterId old, RegisterId kept) {
  for (const StateId state : flow.order()) {
    for (Edge& edge : flow.edges(state)) {
      edge.take.add(kept, edge.take.remove(old));
      edge.give.add(kept, edge.give.remove(old));
      if (edge.effect && edge.effect->reg == old) edge.effect->reg = kept;
    }
  }
}

}  // namespace

bool coalesce_moves(Flow& flow, Plan& /*plan*/) {
  if (flow.order().size() > most_states) return false;
  bool changed = false;
  for (const StateId state : flow.order()) {
    Edges& edges = flow.edges(state);
    if (edges.size() < 2 || state == flow.program().exit || !is_move(edges.front(), state))
      continue;
    const RegisterId from = edges.front().take.front().reg;
    const RegisterId to = edges.front().give.front().reg;
    if (!can_coalesce(flow, state, from, to)) continue;
    edges.erase(edges.begin());
    if (flow.program().registers[from].is_input) {
      rename(flow, to, from);
    } else {
      rename(flow, from, to);
    }
    changed = true;
  }
  return changed;
}

}  // namespace fractran::passes
