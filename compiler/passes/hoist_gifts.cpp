// Moves what a state gives on falling through to the edges that enter it.
//
// Needs nothing. Leaves a plain fall, which join_loops may then remove. Any other way out has to
// take the gift back, and so the gift comes to mark the state: a comparator starts with its answer
// set, and removes it. That is done only where the plan says so.
//
// Valid because the gift is there for just as long as the program is in the state, whose edges did
// not look at it. Taking it back therefore always succeeds, and changes no test.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// Gifts pile up as they rise through a long run of loops.
constexpr std::size_t largest_gift = 8;

bool observes_any(const Edge& edge, const Terms& gift) {
  return std::ranges::any_of(gift, [&](const Term& term) { return edge.observes(term.reg); });
}

bool hoist(Flow& flow, Plan& plan, StateId state) {
  const Edges& edges = flow.edges(state);
  if (flow.program().is_special(state) || edges.size() < 2) return false;
  const Edge& fall = edges.back();
  const Terms gift = fall.give;
  if (!fall.take.empty() || fall.effect || gift.empty() || gift.size() > largest_gift ||
      fall.target == state || fall.target == ir::fault ||
      std::ranges::any_of(edges, [&](const Edge& edge) { return observes_any(edge, gift); }) ||
      flow.endless_loops().shows(state, gift)) {
    return false;
  }
  const auto incoming = flow.incoming(state);
  if (!incoming) return false;
  EdgeRefs entries;
  for (const EdgeRef& ref : *incoming) {
    if (ref.state != state) entries.push_back(ref);
  }
  bool is_free =
      entries.size() == 1 && std::all_of(edges.begin(), edges.end() - 1, [&](const Edge& edge) {
        return edge.target == state || edge.give.covers(gift);
      });
  for (const EdgeRef& ref : entries) {
    const Edge& edge = flow.edge(ref);
    if (edge.effect && edge.effect->involves_any(gift)) return false;
    is_free = is_free && !edge.take.overlaps(gift);
  }
  if (entries.empty() || is_free == plan.chooses({Choice::Kind::hoist, state})) return false;

  for (const EdgeRef& ref : entries) flow.edit(ref).give += gift;
  for (Edge& edge : flow.edit(state)) {
    if (edge.target == state) continue;
    edge.take += monus(gift, edge.give);
    edge.give = monus(edge.give, gift);
  }
  return true;
}

}  // namespace

bool hoist_gifts(Flow& flow, Plan& plan) {
  bool changed = false;
  for (auto state = flow.order().rbegin(); state != flow.order().rend(); ++state) {
    changed = hoist(flow, plan, *state) || changed;
  }
  return changed;
}

}  // namespace fractran::passes
