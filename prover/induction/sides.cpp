#include "prover/induction/sides.hpp"

#include "prover/source/walker.hpp"

namespace fractran::prover {

std::vector<Leg> ListSide::legs(const std::optional<Position>& from, const SymbolicValues& state,
                                const Facts& facts, const SymbolicValues& /*hints*/) {
  Exploration exploration =
      explorer_.explore_from(state, facts, from ? std::optional(from->site) : std::nullopt);
  if (exploration.loop) throw LoopInTheWay(*exploration.loop);
  if (exploration.obstacle) throw GiveUp(*exploration.obstacle);
  std::vector<Leg> found;
  for (Ending& ending : exploration.endings) {
    // The step count is no part of the state.
    ending.state.resize(width_);
    const Position position{ending.site};
    found.push_back({std::move(ending), position});
  }
  return found;
}

std::vector<Leg> SourceSide::legs(const std::optional<Position>& from, const SymbolicValues& state,
                                  const Facts& facts, const SymbolicValues& hints) {
  SymbolicValues first = state;
  for (const Slot slot : from.value_or(Position()).negative_slots) first[slot] = -first[slot];
  std::vector<Leg> found;
  Case::for_each(facts, reasoner_, [&](Case& in_case) {
    Ending ending = Walker({chart_, stops_.is_cut, symbols_, hints, {}, stops_.patience}, in_case)
                        .walk(from ? from->site : 0, first, from.has_value());
    Position position{ending.site};
    for (Slot slot = 0; slot < width() && ending.kind == Ending::Kind::reaches_cut; ++slot) {
      RationalPolynomial& value = ending.state[slot];
      if (!chart_.is_live[ending.site][slot]) value = 0;
      if (!chart_.is_signed(slot) || in_case.holds(value)) continue;
      position.negative_slots.push_back(slot);
      value = -value;
    }
    ending.facts = in_case.facts();
    found.push_back({std::move(ending), std::move(position)});
  });
  return found;
}

}  // namespace fractran::prover
