// What the passes that rename registers have in common.
#pragma once

#include "compiler/passes/passes.hpp"

namespace fractran::passes {

using RegisterPair = std::pair<RegisterId, RegisterId>;

inline void rename(Edges& edges, RegisterPair old, RegisterPair fresh) {
  for (Edge& edge : edges) {
    for (Terms* terms : {&edge.take, &edge.give}) {
      const Integer of_first = terms->remove(old.first);
      terms->add(fresh.second, terms->remove(old.second));
      terms->add(fresh.first, of_first);
    }
    if (!edge.effect) continue;
    RegisterId& operand = edge.effect->reg;
    if (operand == old.first || operand == old.second)
      operand = operand == old.first ? fresh.first : fresh.second;
  }
}

// Whether the edge could act otherwise if one register held the sum of the two.
inline bool could_see_both(Flow& flow, EdgeRef ref, RegisterId a, RegisterId b) {
  const auto sees_more_than = [&](RegisterId seen, RegisterId other) {
    const Edge& edge = flow.edge(ref);
    return edge.observes(seen) && (edge.mentions(other) || flow.can_reach(ref, {{other}}));
  };
  return sees_more_than(a, b) || sees_more_than(b, a);
}

template <class Test>
bool holds_for_every_edge(Flow& flow, const std::vector<StateId>& states, const Test& test) {
  for (const StateId state : states) {
    for (EdgeRef ref{state, 0}; ref.index < flow.edges(state).size(); ++ref.index) {
      if (!test(ref)) return false;
    }
  }
  return true;
}

}  // namespace fractran::passes
