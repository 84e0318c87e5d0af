#include "compiler/ir/amount_search.hpp"

namespace fractran::ir {
namespace {

// Proofs seldom follow a value through more conversions than this, and most need none.
constexpr std::size_t most_conversions = 3;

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
  for (std::size_t next = 0; next < goals_.size(); ++next) {
    const Goal& goal = goals_[next];
    const Ways& ways = ways_.of(goal.state);
    if (follow_ways(goal, ways) || !ways.is_complete) return true;
  }
  return false;
}

[[gnu::always_inline]] inline bool AmountSearch::follow_ways(const Goal& goal, const Ways& ways) {
  const Demand* demand = goal.demand;
  const RegisterMask wanted = demand->amounts.mask;
  if ((ways.concerns & wanted) == 0) {
    for (const StateId source : ways.sources) {
      if (pass_over(source, demand)) return true;
    }
    return false;
  }
  for (const Way& way : ways.list) {
    if ((way.concerns & wanted) != 0) {
      if (follow_back(goal, {way.source, way.index})) return true;
    } else if (way.source != goal.state && pass_over(way.source, demand)) {
      return true;
    }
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
  goals_.push(ref.state, {amounts, conversions});
  return false;
}

bool AmountSearch::follow_back(const Goal& goal, EdgeRef ref) {
  const auto [amounts, conversions] = *goal.demand;
  const Edge& way = program_.states[ref.state][ref.index];
  const bool may_supply = way.effect || pool_.overlaps(amounts, way.give);
  // A loop that adds nothing to the goal only puts the same question again.
  if (!may_supply && ref.state == goal.state) return false;
  if (!budget_.spend()) return true;
  if (may_supply) {
    const Amounts rest = without_overwritten(pool_, pool_.monus(amounts, way.give), way);
    return consider(ref, pool_.sum(rest, way.take), conversions + (way.effect ? 0 : 1));
  }
  if (pool_.overlaps(amounts, way.take))
    return consider(ref, pool_.sum(amounts, way.take), conversions);
  // The edge's own test is used here and then forgotten, which only weakens the goal. Carrying
  // every test along the way would multiply the goals, and seldom proves more.
  if (!way.take.empty() && ref.index > 0 && is_shadowed(ref, pool_.sum(amounts, way.take)))
    return false;
  return consider(ref, amounts, conversions);
}

}  // namespace fractran::ir
