#include "compiler/lower/expressions.hpp"

#include "compiler/lower/calls.hpp"
#include "compiler/lower/places.hpp"

namespace fractran::lower {

using namespace ast;

namespace {

// Nested loops over the factors keep every count linear, which lets the engine leap a growing loop
// around them. Past this many, a product is first worked out into a register.
constexpr std::size_t most_nested_factors = 4;

}  // namespace

bool has_call(const Expr& expr) {
  return contains(expr, [](const Expr& part) { return std::holds_alternative<Call>(part.node); });
}

Operand Expressions::new_accumulator() {
  const RegisterId reg = builder_.new_temporary();
  frame_.context.accumulators.push_back(reg);
  return {reg, true};
}

Operand Expressions::operand(const Expr& expr) {
  const std::optional<RegisterId> reg = frame_.register_of(expr);
  return reg ? Operand{*reg, false} : owned_operand(expr);
}

Operand Expressions::owned_operand(const Expr& expr) {
  const Operand result = new_accumulator();
  add(expr, {{result.reg}});
  return result;
}

Operand Expressions::distinct(Operand operand, std::span<const Operand> others) {
  if (std::ranges::find(others, operand.reg, &Operand::reg) == others.end()) return operand;
  const Operand copy = new_accumulator();
  arithmetic_.add(operand, {{copy.reg}});
  return copy;
}

void Expressions::subtract_from(RegisterId reg, const Expr& expr) {
  if (const Integer* amount = expr.constant()) {
    builder_.subtract(reg, *amount);
  } else {
    arithmetic_.subtract_from(reg, operand(expr));
  }
}

void Expressions::add(const Expr& expr, const Terms& targets) {
  const auto* chain = std::get_if<Chain>(&expr.node);
  if (const Integer* value = expr.constant()) {
    builder_.give(targets * *value);
  } else if (const std::optional<RegisterId> reg = frame_.register_of(expr)) {
    arithmetic_.add({*reg, false}, targets);
  } else if (const auto* element = std::get_if<Place>(&expr.node)) {
    Places(frame_).add_element(*element, targets);
  } else if (const auto* length = std::get_if<Length>(&expr.node)) {
    builder_.give(targets * length->fixed.value());
  } else if (const auto* call = std::get_if<Call>(&expr.node)) {
    if (!add_nested_minimum(expr, targets)) lower_call(frame_, *call, expr.span, targets);
  } else if (chain == nullptr || chain->precedence() <= Precedence::comparison) {
    if (chain == nullptr || !add_inequality(*chain, expr.span, targets)) add_truth(expr, targets);
  } else if (chain->precedence() <= Precedence::shift) {
    add_bitwise(*chain, targets);
  } else if (chain->precedence() == Precedence::sum) {
    add_sum(*chain, targets);
  } else if (chain->precedence() == Precedence::product) {
    if (!add_triangle(*chain, expr.span, targets)) add_product(*chain, expr.span, targets);
  } else {
    add_power(*chain, expr.span, targets);
  }
}

void Expressions::add_truth(const Expr& expr, const Terms& targets) {
  const StateId yes = builder_.new_state();
  const StateId done = builder_.new_state();
  branch(expr, yes, done);
  builder_.enter(yes);
  builder_.fall_into(done, targets);
}

// Up to the last minus a running total is needed. What follows goes straight to the targets.
void Expressions::add_sum(const Chain& chain, const Terms& targets) {
  const auto last_minus =
      std::find(chain.operators.rbegin(), chain.operators.rend(), Operator::subtract);
  const auto subtrahend = static_cast<std::size_t>(chain.operators.rend() - last_minus);
  if (subtrahend > 0) {
    const Expr& first = chain.operands.front();
    const Operand total = subtrahend == 1 ? operand(first) : owned_operand(first);
    for (std::size_t i = 1; i < subtrahend; ++i) {
      if (chain.operators[i - 1] == Operator::add) {
        add(chain.operands[i], {{total.reg}});
      } else {
        subtract_from(total.reg, chain.operands[i]);
      }
    }
    if (const Integer* amount = chain.operands[subtrahend].constant()) {
      arithmetic_.difference(total, *amount, targets);
    } else {
      const Operand right = operand(chain.operands[subtrahend]);
      arithmetic_.difference(total, distinct(right, {&total, 1}), targets);
    }
  }
  for (std::size_t i = subtrahend > 0 ? subtrahend + 1 : 0; i < chain.operands.size(); ++i) {
    add(chain.operands[i], targets);
  }
}

void Expressions::add_product(const Chain& chain, const Span& span, const Terms& targets) {
  const auto varies = [](const Expr& part) { return part.constant() == nullptr; };
  const bool only_scales =
      std::ranges::count(chain.operators, Operator::multiply) == std::ssize(chain.operators) &&
      std::ranges::count_if(chain.operands, varies) == 1;
  Integer coefficient = 1;
  std::vector<Operand> factors;
  for (std::size_t i = 0; i < chain.operands.size(); ++i) {
    const Expr& part = chain.operands[i];
    if (i > 0 && chain.operators[i - 1] != Operator::multiply) {
      const Operand dividend =
          collapse(std::exchange(factors, {}), std::exchange(coefficient, 1), span);
      if (i + 1 == chain.operands.size()) {
        add_quotient(dividend, chain.operators[i - 1], part, targets);
        return;
      }
      factors.push_back(new_accumulator());
      add_quotient(dividend, chain.operators[i - 1], part, {{factors.back().reg}});
    } else if (!varies(part)) {
      coefficient *= *part.constant();
    } else if (!only_scales) {
      if (factors.size() == most_nested_factors) factors = {collapse(factors, 1, span)};
      factors.push_back(operand(part));
    }
  }
  if (only_scales) {
    add(*std::ranges::find_if(chain.operands, varies), targets * coefficient);
  } else {
    add_factors(std::move(factors), span, targets * coefficient);
  }
}

void Expressions::add_factors(std::vector<Operand> factors, const Span& span,
                              const Terms& targets) {
  if (factors.empty()) {
    builder_.give(targets);
    return;
  }
  for (std::size_t i = 0; i < factors.size(); ++i) {
    factors[i] = distinct(factors[i], std::span(factors).first(i));
  }
  // The outer factor need not be put back if it is owned.
  std::ranges::stable_sort(factors, std::greater(), &Operand::is_owned);
  if (factors.size() > 1 && frame_.context.chooses(Choice::Kind::swap_factors, span)) {
    std::ranges::reverse(factors);
  }
  arithmetic_.product(factors, targets);
}

Operand Expressions::collapse(std::vector<Operand> factors, const Integer& coefficient,
                              const Span& span) {
  if (factors.size() == 1 && coefficient == 1) return factors.front();
  const Operand product = new_accumulator();
  add_factors(std::move(factors), span, {{product.reg, coefficient}});
  return product;
}

void Expressions::add_quotient(Operand dividend, Operator op, const Expr& divisor,
                               const Terms& targets) {
  const bool divides = op == Operator::divide;
  divide(dividend, divisor, divides ? targets : Terms(), divides ? Terms() : targets);
}

void Expressions::divide(Operand dividend, const Expr& divisor, const Terms& quotient,
                         const Terms& remainder) {
  if (const Integer* constant = divisor.constant()) {
    arithmetic_.divide(dividend, *constant, quotient, remainder);
    return;
  }
  const Operand right = distinct(operand(divisor), {&dividend, 1});
  arithmetic_.divide(dividend, right, quotient, remainder, frame_.blame(divisor.span));
}

void Expressions::add_power(const Chain& chain, const Span& span, const Terms& targets) {
  const Expr& top = chain.operands.back();
  if (chain.operands.size() == 2 && top.constant() != nullptr && *top.constant() >= 1 &&
      *top.constant() <= most_nested_factors) {
    std::vector<Operand> factors{operand(chain.operands.front())};
    while (factors.size() < *top.constant()) factors.push_back({factors.front().reg, false});
    add_factors(std::move(factors), span, targets);
    return;
  }
  // A constant base is not stored, but multiplied in.
  std::vector<std::optional<Operand>> bases;
  for (const Expr& part : std::span(chain.operands).first(chain.operators.size())) {
    bases.push_back(part.constant() != nullptr ? std::nullopt : std::optional(operand(part)));
  }
  Operand exponent = operand(top);
  for (std::size_t i = bases.size(); i-- > 0;) {
    const std::optional<Operand> result = i > 0 ? std::optional(new_accumulator()) : std::nullopt;
    const Terms into = result ? Terms{{result->reg}} : targets;
    if (const std::optional<Operand>& base = bases[i]) {
      arithmetic_.power(distinct(*base, {&exponent, 1}), 1, exponent, into);
    } else {
      arithmetic_.power(std::nullopt, *chain.operands[i].constant(), exponent, into);
    }
    exponent = result.value_or(exponent);
  }
}

}  // namespace fractran::lower
