// Removes loops that only move one register into another, by renaming.
//
// Needs nothing. The two become one register if neither is ever looked at while the other is set.
// Failing that, a move that runs only once lets them change names on one side of it. This is what
// lets a fn work in its argument, and a result be built up in its output.
#include <span>

#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// Each move takes a look at the whole program.
constexpr std::size_t most_states = 1000;

struct Move {
  EdgeRef ref;
  RegisterId from;
  RegisterId to;
};

bool is_move(const Edge& edge, StateId state) {
  return edge.target == state && !edge.effect && edge.take.size() == 1 && edge.give.size() == 1 &&
         edge.take.front().amount == 1 && edge.give.front().amount == 1 && edge.take != edge.give;
}

bool is_interface(const ir::Register& reg) { return reg.is_input || reg.is_output; }

// Puts `first` and `second` in place of the move's two registers.
void rename(Edges& edges, const Move& move, RegisterId first, RegisterId second) {
  for (Edge& edge : edges) {
    for (Terms* terms : {&edge.take, &edge.give}) {
      const Integer of_from = terms->remove(move.from);
      terms->add(second, terms->remove(move.to));
      terms->add(first, of_from);
    }
    if (edge.has_effect_on(move.from) || edge.has_effect_on(move.to)) {
      edge.effect = {edge.effect.value().command, edge.has_effect_on(move.from) ? first : second};
    }
  }
}

void remove(Flow& flow, const Move& move) {
  Edges& edges = flow.edges(move.ref.state);
  edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(move.ref.index));
}

bool interferes(Flow& flow, EdgeRef ref, RegisterId seen, RegisterId other) {
  const Edge& edge = flow.edge(ref);
  return edge.observes(seen) && (edge.mentions(other) || flow.can_reach(ref, {{other}}));
}

bool unite(Flow& flow, const Move& move) {
  const std::vector<ir::Register>& registers = flow.program().registers;
  if (is_interface(registers[move.from]) && is_interface(registers[move.to])) return false;
  for (const StateId state : flow.order()) {
    for (EdgeRef ref{state, 0}; ref.index < flow.edges(state).size(); ++ref.index) {
      if (ref == move.ref) continue;
      if (interferes(flow, ref, move.from, move.to) || interferes(flow, ref, move.to, move.from))
        return false;
    }
  }
  remove(flow, move);
  const bool keeps_first = is_interface(registers[move.from]) ||
                           registers[move.to].kind == ir::Register::Kind::temporary;
  const RegisterId kept = keeps_first ? move.from : move.to;
  for (const StateId state : flow.order()) rename(flow.edges(state), move, kept, kept);
  return true;
}

// Includes the move's own state only if that can be entered again.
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

bool exchange_names(Flow& flow, const Move& move) {
  const ir::Register& from = flow.program().registers[move.from];
  const ir::Register& to = flow.program().registers[move.to];
  const bool renames_after = !from.is_output && !to.is_output;
  if (move.ref.index > 0 || (!renames_after && (from.is_input || to.is_input))) return false;
  std::vector<bool> is_after = states_after(flow, move.ref.state);
  if (is_after[move.ref.state] || (!renames_after && !is_after[flow.program().exit])) return false;
  is_after[move.ref.state] = true;
  for (const StateId state : flow.order()) {
    for (EdgeRef ref{state, 0}; !is_after[state] && ref.index < flow.edges(state).size();
         ++ref.index) {
      const StateId target = flow.edge(ref).target;
      if (!is_after[target] || target == ir::fault) continue;
      if (flow.can_leave(ref, {{move.to}}) ||
          (target != move.ref.state && flow.can_leave(ref, {{move.from}})))
        return false;
    }
  }
  remove(flow, move);
  for (const StateId state : flow.order()) {
    if (is_after[state] == renames_after) rename(flow.edges(state), move, move.to, move.from);
  }
  return true;
}

}  // namespace

bool coalesce_moves(Flow& flow, Plan& /*plan*/) {
  if (flow.order().size() > most_states) return false;
  bool changed = false;
  for (const StateId state : flow.order()) {
    const Edges& edges = flow.edges(state);
    for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
      if (!is_move(edges[index], state)) continue;
      const Move move{{state, index}, edges[index].take.front().reg, edges[index].give.front().reg};
      changed = unite(flow, move) || exchange_names(flow, move) || changed;
    }
  }
  return changed;
}

}  // namespace fractran::passes
