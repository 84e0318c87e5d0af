#include "compiler/lower/arithmetic.hpp"

#include <map>

namespace fractran::lower {
namespace {

Terms unit(Operand operand) { return {{operand.reg}}; }

Terms if_borrowed(Operand operand) { return operand.is_owned ? Terms() : unit(operand); }

// Puts `tidy` on the way to each distinct outcome, after `decide` has emitted the branches.
template <class Decide, class Tidy>
void with_tidying(Builder& builder, Outcomes outcomes, const Decide& decide, const Tidy& tidy) {
  std::map<StateId, StateId> ways;
  for (StateId* outcome : {&outcomes.less, &outcomes.equal, &outcomes.greater}) {
    const auto [way, is_new] = ways.try_emplace(*outcome);
    if (is_new) way->second = builder.new_state();
    *outcome = way->second;
  }
  decide(outcomes);
  for (const auto& [outcome, way] : ways) {
    builder.enter(way);
    tidy();
    builder.jump(outcome);
  }
}

}  // namespace

Terms Arithmetic::loan(Operand operand) {
  return operand.is_owned ? Terms() : Terms{{builder_.saved_copy_of(operand.reg)}};
}

void Arithmetic::repay(Operand operand) {
  if (!operand.is_owned) builder_.drain(loan(operand), unit(operand));
}

void Arithmetic::discard(Operand operand) {
  if (operand.is_owned) builder_.clear(operand.reg);
}

std::optional<ir::Edge> Arithmetic::pair_off(Operand a, Operand b) {
  const Terms borrowed = if_borrowed(a) + if_borrowed(b);
  const Terms pairs = borrowed.empty()
                          ? Terms()
                          : Terms{{builder_.new_register("pairs", ir::Register::Kind::temporary)}};
  builder_.repeat(unit(a) + unit(b), pairs);
  return borrowed.empty() ? std::nullopt : std::optional(ir::Edge{pairs, borrowed});
}

void Arithmetic::restore_pairs(const std::optional<ir::Edge>& restorer) {
  if (restorer) builder_.drain(restorer->take, restorer->give);
}

void Arithmetic::add(Operand value, const Terms& targets) {
  builder_.drain(unit(value), targets + loan(value));
  repay(value);
}

void Arithmetic::subtract_from(RegisterId reg, Operand amount) {
  builder_.drain(Terms{{reg}} + unit(amount), loan(amount));
  repay(amount);
  discard(amount);
}

void Arithmetic::difference(Operand a, Operand b, const Terms& targets) {
  const std::optional<ir::Edge> restorer = pair_off(a, b);
  builder_.step({}, {});
  add(a, targets);
  discard(b);
  restore_pairs(restorer);
}

void Arithmetic::difference(Operand a, const Integer& b, const Terms& targets) {
  if (b.is_zero() || a.is_owned) {
    builder_.subtract(a.reg, b);
    add(a, targets);
    return;
  }
  const StateId large_enough = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.branch(unit(a) * b, loan(a) * b, large_enough);
  builder_.jump(done);
  builder_.enter(large_enough);
  add(a, targets);
  builder_.fall_into(done);
}

void Arithmetic::product(std::span<const Operand> factors, const Terms& targets) {
  const Operand outer = factors.front();
  if (factors.size() == 1) {
    add(outer, targets);
    return;
  }
  const StateId head = builder_.here();
  const StateId body = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.branch(unit(outer), loan(outer), body);
  builder_.jump(done);
  builder_.enter(body);
  std::vector<Operand> inner;
  for (const Operand& factor : factors.subspan(1)) inner.push_back({factor.reg, false});
  product(inner, targets);
  builder_.jump(head);
  builder_.enter(done);
  repay(outer);
  for (const Operand& factor : factors.subspan(1)) discard(factor);
}

void Arithmetic::divide(Operand a, Operand b, const Terms& quotient, const Terms& remainder,
                        const Span& place) {
  const Terms part{{builder_.new_register("part", ir::Register::Kind::temporary)}};
  const StateId head = builder_.here();
  const StateId again = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.repeat(unit(a) + unit(b), part + loan(a));
  builder_.branch(unit(b), if_borrowed(b), done);
  builder_.branch(part, unit(b) + quotient, again);
  builder_.fail("division by zero", place);
  builder_.enter(again);
  builder_.repeat(part, unit(b));
  builder_.jump(head);
  builder_.enter(done);
  builder_.drain(part, if_borrowed(b) + remainder);
  repay(a);
  discard(b);
}

void Arithmetic::divide(Operand a, const Integer& b, const Terms& quotient,
                        const Terms& remainder) {
  builder_.drain(unit(a) * b, quotient + loan(a) * b);
  if (!remainder.empty() || a.is_owned) builder_.drain(unit(a), remainder + loan(a));
  repay(a);
}

void Arithmetic::power(std::optional<Operand> base, const Integer& scale, Operand exponent,
                       const Terms& targets) {
  const Operand result{builder_.new_temporary(), true};
  const Operand next{builder_.new_temporary(), true};
  builder_.give(unit(result));
  const StateId head = builder_.here();
  const StateId body = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.branch(unit(exponent), loan(exponent), body);
  builder_.jump(done);
  builder_.enter(body);
  std::vector<Operand> factors{result};
  if (base) factors.push_back({base->reg, false});
  product(factors, unit(next) * scale);
  add(next, unit(result));
  builder_.jump(head);
  builder_.enter(done);
  add(result, targets);
  repay(exponent);
  if (base) discard(*base);
}

void Arithmetic::compare(Operand a, const Integer& b, Outcomes outcomes) {
  if (b.is_zero()) outcomes.less = outcomes.equal;
  const auto decide = [&](Outcomes ways) {
    if (ways.greater != ways.equal)
      builder_.branch(unit(a) * (b + 1), if_borrowed(a) * (b + 1), ways.greater);
    if (ways.equal != ways.less) builder_.branch(unit(a) * b, if_borrowed(a) * b, ways.equal);
    builder_.jump(ways.less);
  };
  with_tidying(builder_, outcomes, decide, [&] { discard(a); });
}

void Arithmetic::compare(Operand a, Operand b, Outcomes outcomes) {
  const std::optional<ir::Edge> restorer = pair_off(a, b);
  const auto decide = [&](Outcomes ways) {
    if (ways.greater != ways.equal) builder_.branch(unit(a), if_borrowed(a), ways.greater);
    if (ways.less != ways.equal) builder_.branch(unit(b), if_borrowed(b), ways.less);
    builder_.jump(ways.equal);
  };
  with_tidying(builder_, outcomes, decide, [&] {
    restore_pairs(restorer);
    discard(a);
    discard(b);
  });
}

void Arithmetic::compare_with_flags(Operand a, Operand b, Outcomes outcomes) {
  const std::optional<ir::Edge> restorer = pair_off(a, b);
  const StateId joined = builder_.new_state();
  ir::Edges sorters;
  for (const auto& [larger, outcome] : {std::pair(a, outcomes.greater), {b, outcomes.less}}) {
    if (outcome == outcomes.equal) continue;
    const Terms flag{{builder_.new_register("flag", ir::Register::Kind::temporary)}};
    builder_.branch(unit(larger), flag, joined);
    sorters.push_back({flag, if_borrowed(larger), outcome});
  }
  builder_.fall_into(joined);
  restore_pairs(restorer);
  discard(a);
  discard(b);
  for (const ir::Edge& sorter : sorters) builder_.branch(sorter.take, sorter.give, sorter.target);
  builder_.jump(outcomes.equal);
}

void Arithmetic::branch_on_remainder(Operand a, const Integer& b, StateId nonzero, StateId zero) {
  builder_.repeat(unit(a) * b, loan(a) * b);
  const auto decide = [&](Outcomes ways) {
    builder_.branch(unit(a), loan(a), ways.greater);
    builder_.jump(ways.equal);
  };
  with_tidying(builder_, {zero, zero, nonzero}, decide, [&] {
    repay(a);
    discard(a);
  });
}

}  // namespace fractran::lower
