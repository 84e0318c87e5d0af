#include "compiler/ir/amount_search.hpp"

namespace fractran::ir {
namespace {

// Proofs seldom follow a value through more conversions than this, and most need none.
constexpr std::size_t most_conversions = 3;

bool can_start_with(const Program& program, const Terms& amounts) {
  return std::ranges::all_of(amounts, [&](const Term& term) {
    const Register& reg = program.registers[term.reg];
    return reg.is_input && (!reg.is_bit || term.amount == 1);
  });
}

}  // namespace

Terms needed_before(const Edge& edge, const Terms& amounts) {
  Terms needed = edge.give.empty() ? amounts : monus(amounts, edge.give);
  if (edge.effect) edge.effect->forget_overwritten(needed);
  return std::move(needed += edge.take);
}

bool AmountSearch::can_reach(EdgeRef ref, Terms amounts) {
  budget_.begin_question();
  goals_.clear();
  if (consider(ref, std::move(amounts), 0)) return true;
  while (goals_.advance()) {
    const StateId state = goals_.current().state;
    const Predecessors::States* sources = predecessors_.sources(state);
    if (sources == nullptr) return true;
    for (const StateId source : *sources) {
      const Edges& edges = program_.states[source];
      if (edges.size() > longest_scan * budget_.generosity()) return true;
      for (std::size_t index = 0; index < edges.size(); ++index) {
        if (edges[index].target == state && follow_back(goals_.current(), {source, index}))
          return true;
      }
    }
  }
  return false;
}

bool AmountSearch::is_shadowed(EdgeRef ref, const Terms& amounts) const {
  const Edges& edges = program_.states[ref.state];
  for (std::size_t earlier = 0; earlier < std::min(ref.index, longest_scan); ++earlier) {
    if (amounts.covers(edges[earlier].take)) return true;
  }
  return false;
}

bool AmountSearch::consider(EdgeRef ref, Terms&& amounts, std::uint32_t conversions) {
  if (is_shadowed(ref, amounts)) return false;
  if (ref.state == entry) return can_start_with(program_, amounts);
  if (amounts.empty() || conversions > std::min(most_conversions, budget_.generosity() - 1))
    return true;
  goals_.push({ref.state, std::move(amounts), conversions});
  return false;
}

bool AmountSearch::follow_back(const AtLeast& goal, EdgeRef ref) {
  const Edge& way = program_.states[ref.state][ref.index];
  const bool may_supply = way.effect || way.give.overlaps(goal.amounts);
  // A loop that adds nothing to the goal only puts the same question again.
  if (!may_supply && ref.state == goal.state) return false;
  if (!budget_.spend(2)) return true;
  if (may_supply)
    return consider(ref, needed_before(way, goal.amounts), goal.conversions + (way.effect ? 0 : 1));
  // The edge's own test is used here and then forgotten, which only weakens the goal. Carrying
  // every test along the way would multiply the goals, and seldom proves more.
  if (!way.take.empty() && ref.index > 0 && is_shadowed(ref, goal.amounts + way.take)) return false;
  return consider(ref,
                  way.take.overlaps(goal.amounts) ? goal.amounts + way.take : Terms(goal.amounts),
                  goal.conversions);
}

}  // namespace fractran::ir
