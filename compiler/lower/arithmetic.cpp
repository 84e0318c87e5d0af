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
  // If `a` has that much, it is set aside, and what is left is the difference.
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
  // Once for each unit of the first factor, the product of the others is added. They are only
  // borrowed.
  builder_.enter(body);
  std::vector<Operand> inner;
  for (const Operand& factor : factors.subspan(1)) inner.push_back({factor.reg, false});
  product(inner, targets);
  builder_.jump(head);
  builder_.enter(done);
  repay(outer);
  for (const Operand& factor : factors.subspan(1)) discard(factor);
}

void Arithmetic::triangle(Operand value, const Terms& targets, const Terms& once) {
  // Its usual loan is in use by each addition.
  const Terms counted{{builder_.new_temporary()}};
  const StateId head = builder_.here();
  const StateId body = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.branch(unit(value), counted + once, body);
  builder_.jump(done);
  builder_.enter(body);
  add({value.reg, false}, targets);
  builder_.jump(head);
  builder_.enter(done);
  builder_.drain(counted, if_borrowed(value));
}

void Arithmetic::minimum(std::span<const Operand> operands, const Terms& targets) {
  const Terms taken{{builder_.new_temporary()}};
  Terms all;
  Terms borrowed;
  for (const Operand& operand : operands) {
    all += unit(operand);
    borrowed += if_borrowed(operand);
  }
  builder_.drain(all, targets + taken);
  builder_.drain(taken, borrowed);
  for (const Operand& operand : operands) discard(operand);
}

// What pairing off leaves is the distance between them, which is then cut down to 1.
void Arithmetic::inequality(Operand a, Operand b, RegisterId result) {
  const Terms distance{{result}};
  const std::optional<ir::Edge> restorer = pair_off(a, b);
  builder_.step({}, {});
  add(a, distance);
  add(b, distance);
  restore_pairs(restorer);
  builder_.drain(distance * 2, distance);
}

void Arithmetic::divide(Operand a, Operand b, const Terms& quotient, const Terms& remainder,
                        const Span& place, const char* if_zero) {
  const Terms part{{builder_.new_register("part", ir::Register::Kind::temporary)}};
  const StateId head = builder_.here();
  const StateId again = builder_.new_state();
  const StateId done = builder_.new_state();
  // Each pass takes from both, until one runs out.
  builder_.repeat(unit(a) + unit(b), part + loan(a));
  // If some of the divisor is left, what was taken is the remainder.
  builder_.branch(unit(b), if_borrowed(b), done);
  // Otherwise it went in once more, unless there was none of it to begin with.
  builder_.branch(part, unit(b) + quotient, again);
  builder_.fail(if_zero, place);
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
  // Once for each unit of the exponent, the result is multiplied into `next` and moved back.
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

Operand Arithmetic::owned(Operand operand) {
  if (operand.is_owned) return operand;
  const Operand copy{builder_.new_temporary(), true};
  add(operand, unit(copy));
  return copy;
}

void Arithmetic::combine_bits(Operand a, Operand b, bool is_or, const Terms& targets) {
  const Terms weight{{builder_.new_temporary()}};
  const Terms doubled{{builder_.new_temporary()}};
  const Terms half_a{{builder_.new_temporary()}};
  const Terms half_b{{builder_.new_temporary()}};
  const StateId halve = builder_.new_state();
  const StateId set = builder_.new_state();
  const StateId unset = builder_.new_state();
  const StateId next = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.give(weight);
  // While both have bits left, halving leaves the lowest of each behind.
  const StateId head = builder_.here();
  builder_.branch(unit(a) + unit(b), unit(a) + unit(b), halve);
  builder_.jump(done);
  builder_.enter(halve);
  builder_.drain(unit(a) * 2, half_a);
  builder_.drain(unit(b) * 2, half_b);
  builder_.branch(unit(a) + unit(b), {}, set);
  builder_.branch(unit(a), {}, is_or ? set : unset);
  builder_.branch(unit(b), {}, is_or ? set : unset);
  builder_.jump(unset);
  // The weight is doubled, and on the way is added to the result if this bit is set.
  for (const StateId outcome : {set, unset}) {
    builder_.enter(outcome);
    builder_.repeat(weight, outcome == set ? doubled * 2 + targets : doubled * 2);
    builder_.jump(next);
  }
  builder_.enter(next);
  builder_.drain(doubled, weight);
  builder_.drain(half_a, unit(a));
  builder_.drain(half_b, unit(b));
  builder_.jump(head);
  // One operand has run out. All the higher bits of the other are in `a | b`, and none in `a & b`.
  builder_.enter(done);
  builder_.drain(unit(b), unit(a));
  if (is_or) product(std::array{a, Operand{weight.front().reg, true}}, targets);
  if (!is_or) builder_.clear(a.reg);
  if (!is_or) builder_.drain(weight, {});
}

// It stops early once the value is 0, so that a shift by any amount ends.
void Arithmetic::shift(Operand value, Operand places, bool is_left, const Terms& targets) {
  const Terms next{{builder_.new_temporary()}};
  const StateId head = builder_.here();
  const StateId once = builder_.new_state();
  const StateId done = builder_.new_state();
  builder_.branch(unit(places) + unit(value), unit(value), once);
  builder_.jump(done);
  builder_.enter(once);
  builder_.drain(unit(value) * (is_left ? 1 : 2), next * (is_left ? 2 : 1));
  if (!is_left) builder_.clear(value.reg);
  builder_.drain(next, unit(value));
  builder_.jump(head);
  builder_.enter(done);
  discard(places);
  add(value, targets);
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

// Once the two are paired off, whichever is left was the larger.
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
