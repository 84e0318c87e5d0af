// Folds a state into the only edge that leads to it.
//
// Needs nothing. The edge is replaced by one for each of the state's, which saves a fraction and a
// prime: nested tests become one row of `take`s.
//
// Valid because a composed edge applies just when the first would fire and the second then apply.
// Some edge of the state always applies, so no run slips past the new row to a later edge.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

std::optional<Edges> compose_all(const Edge& first, const Edges& seconds) {
  Edges composed;
  for (const Edge& second : seconds) {
    std::optional<Edge> both = compose(first, second);
    if (!both) return std::nullopt;
    composed.push_back(std::move(*both));
  }
  return composed;
}

}  // namespace

bool inline_states(Flow& flow, Plan& plan) {
  bool changed = false;
  for (const StateId state : flow.order()) {
    if (flow.program().is_special(state)) continue;
    const auto incoming = flow.incoming(state);
    if (!incoming || incoming->size() != 1) continue;
    const auto [source, index] = incoming->front();
    const Edges& edges = flow.edges(source);
    if (source == ir::entry || source == state ||
        edges.size() + flow.edges(state).size() > most_edges)
      continue;
    std::optional<Edges> composed = compose_all(edges[index], flow.edges(state));
    if (!composed) continue;
    // An edge that keeps its state or a register may need a twin, which costs what was saved.
    const bool may_need_twin = std::ranges::any_of(*composed, [source = source](const Edge& edge) {
      return edge.target == source || edge.take.overlaps(edge.give);
    });
    if (may_need_twin && composed->size() > 1 && plan.chooses({Choice::Kind::do_not_inline, state}))
      continue;
    Edges& row = flow.edit(source);
    const auto place = row.erase(row.begin() + static_cast<std::ptrdiff_t>(index));
    row.insert(place, std::make_move_iterator(composed->begin()),
               std::make_move_iterator(composed->end()));
    flow.edit(state).clear();
    flow.note_targets(source);
    changed = true;
  }
  return changed;
}

}  // namespace fractran::passes
