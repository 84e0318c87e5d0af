#include "compiler/ir/amount_search.hpp"

namespace fractran::ir {
namespace {

// Proofs seldom follow a value through more conversions than this, and most need none.
constexpr std::size_t most_conversions = 3;
constexpr std::size_t work_per_edge = 2;

bool can_start_with(const Program& program, std::span<const Term> amounts) {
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

bool AmountSearch::can_reach(EdgeRef ref, const Terms& amounts) {
  budget_.begin_question();
  pool_.clear();
  goals_.clear();
  if (consider(ref, pool_.sum({}, amounts), 0)) return true;
  while (const Goal* goal = goals_.next()) {
    const Ways& ways = ways_.of(goal->state);
    for (const Way& way : ways.list) {
      if ((way.concerns & goal->amounts.mask) != 0) [[unlikely]] {
        if (follow_back(*goal, {way.source, way.index})) return true;
      } else if (way.source != goal->state) {
        // All that follow_back would come to.
        if (!budget_.spend(work_per_edge)) return true;
        goals_.push({goal->amounts, way.source, goal->conversions});
      }
    }
    if (!ways.is_complete) return true;
  }
  return false;
}

inline bool AmountSearch::is_shadowed(EdgeRef ref, Amounts amounts) const {
  const Edges& edges = program_.states[ref.state];
  for (const Edge& earlier : std::span(edges).first(std::min(ref.index, longest_scan))) {
    if (pool_.covers(amounts, earlier.take)) return true;
  }
  return false;
}

bool AmountSearch::consider(EdgeRef ref, Amounts amounts, std::uint32_t conversions) {
  if (is_shadowed(ref, amounts)) return false;
  if (ref.state == entry) return can_start_with(program_, pool_.terms(amounts));
  if (amounts.empty() || conversions > std::min(most_conversions, budget_.generosity() - 1))
    return true;
  goals_.push({amounts, ref.state, conversions});
  return false;
}

bool AmountSearch::follow_back(const Goal& goal, EdgeRef ref) {
  const Edge& way = program_.states[ref.state][ref.index];
  const bool may_supply = way.effect || pool_.overlaps(goal.amounts, way.give);
  // A loop that adds nothing to the goal only puts the same question again.
  if (!may_supply && ref.state == goal.state) return false;
  if (!budget_.spend(work_per_edge)) return true;
  if (may_supply) {
    const Amounts rest = without_overwritten(pool_, pool_.monus(goal.amounts, way.give), way);
    return consider(ref, pool_.sum(rest, way.take), goal.conversions + (way.effect ? 0 : 1));
  }
  if (pool_.overlaps(goal.amounts, way.take))
    return consider(ref, pool_.sum(goal.amounts, way.take), goal.conversions);
  // The edge's own test is used here and then forgotten, which only weakens the goal. Carrying
  // every test along the way would multiply the goals, and seldom proves more.
  if (!way.take.empty() && ref.index > 0 && is_shadowed(ref, pool_.sum(goal.amounts, way.take)))
    return false;
  return consider(ref, goal.amounts, goal.conversions);
}

}  // namespace fractran::ir
