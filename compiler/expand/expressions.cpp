// The part of Expander that deals with expressions.
#include "compiler/expand/expander.hpp"
#include "compiler/sema/arithmetic.hpp"

namespace fractran::expansion {

using namespace ast;

bool has_effects(const Expr& expr) {
  return contains(expr, [](const Expr& part) {
    const auto* call = std::get_if<Call>(&part.node);
    return call != nullptr ? call->routine->has_effects()
                           : std::holds_alternative<Popped>(part.node);
  });
}

const VariableInfo& Expander::info(const Variable& variable) const {
  return (variable.is_global ? expansion_.main() : routine_).source->variables[variable.id];
}

View Expander::view_of(const Variable& variable) const {
  const Counterpart& owner = variable.is_global ? expansion_.main() : routine_;
  return View::of_variable({variable.name, owner.first_parts[variable.id], variable.is_global},
                           info(variable).type);
}

View Expander::locate(const Place& place) {
  View view =
      place.table ? View::of_table(place.variable.name, place.table) : view_of(place.variable);
  InOrder order(out_);
  for (const Expr& written : place.indices) {
    Expr index;
    order.then([&] { index = natural(written); });
    index.span = written.span;
    view.unchecked.push_back(std::move(index));
    order.wait([&] { views_.settle(view); });
  }
  return view;
}

View Expander::locate(const Expr& expr) {
  if (const auto* variable = std::get_if<Variable>(&expr.node)) return view_of(*variable);
  if (const auto* place = std::get_if<Place>(&expr.node)) return locate(*place);
  const auto& list = std::get<ListOf>(expr.node);
  View array =
      views_.new_variable(expr.span, array_type(number_type(expr.is_signed).domain, list.shape));
  fill(array, list);
  return array;
}

View Expander::settled(const Place& place) {
  View view = locate(place);
  views_.settle(view);
  return view;
}

View Expander::settled(const Expr& expr) {
  View view = locate(expr);
  views_.settle(view);
  return view;
}

void Expander::fill(const View& array, const ListOf& list) {
  for (std::size_t i = 0; i < list.items.size(); ++i) {
    const Expr& item = list.items[i];
    const View target = views_.item(array, number(i, item.span));
    if (const auto* row = std::get_if<ListOf>(&item.node)) {
      fill(target, *row);
    } else {
      store(target, item);
    }
  }
}

Value Expander::value(const Expr& expr) {
  const auto& node = expr.node;
  if (const Integer* constant = expr.constant()) return Value::of_constant(*constant, expr.span);
  if (const auto* chain = std::get_if<Chain>(&node)) return value_of_chain(expr, *chain);
  if (const auto* call = std::get_if<Call>(&node))
    return std::move(results(*call, expr.span).front());
  if (const auto* choice = std::get_if<Conditional>(&node)) return conditional(expr, *choice);
  if (const auto* top = std::get_if<Popped>(&node)) return popped(top->stack);
  if (const auto* test = std::get_if<IsEmpty>(&node))
    return Value::of_natural({IsEmpty{view_of(test->stack).first}, expr.span});
  if (const auto* length = std::get_if<Length>(&node)) {
    return Value::of_natural(length->fixed ? Expr{Length{{}, length->fixed}, expr.span}
                                           : views_.length(settled(length->array)));
  }
  if (std::holds_alternative<Current>(node))
    return current_ ? views_.load(*current_) : Value::of_natural(expr);
  Value loaded = views_.load(locate(expr));
  loaded.plus.span = expr.span;
  return loaded;
}

Expr Expander::natural(const Expr& expr) {
  Expr core = numbers_.natural(value(expr), expr.span);
  // As a divisor or a step, lowering takes a constant 0 for something that sema has refused.
  if (is_zero(core) && expr.constant() == nullptr) core = named(out_.hold(std::move(core)));
  core.span = expr.span;
  return core;
}

void Expander::evaluate(Value& value, bool is_exposed) {
  value = is_exposed ? numbers_.kept(std::move(value)) : numbers_.inert(std::move(value));
}

std::vector<Value> Expander::values(std::span<const Expr> operands) {
  const bool is_exposed = std::ranges::any_of(operands, has_effects);
  std::vector<Value> all(operands.size());
  InOrder order(out_);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    order.then([&] { all[i] = value(operands[i]); });
    order.wait([&, i] { evaluate(all[i], is_exposed); });
  }
  return all;
}

Value Expander::value_of_chain(const Expr& expr, const Chain& chain) {
  const Precedence precedence = chain.precedence();
  if (precedence < Precedence::comparison) return Value::of_natural(logic(expr, chain));
  if (precedence == Precedence::comparison) {
    std::vector<Value> sides = values(chain.operands);
    const Operator op = chain.operators.front();
    if (!chain.operands[0].is_signed && !chain.operands[1].is_signed)
      return Value::of_natural(
          {Chain{{std::move(sides[0].plus), std::move(sides[1].plus)}, {op}}, expr.span});
    for (Value& side : sides) evaluate(side, false);
    Expr holds = SignedArithmetic::compare(std::move(sides[0]), op, std::move(sides[1]));
    holds.span = expr.span;
    return Value::of_natural(std::move(holds));
  }
  if (chain.traps) return trapping_sum(chain);
  if (!expr.is_signed || (precedence == Precedence::power && chain.operands.size() > 2 &&
                          !chain.operands[0].is_signed))
    return Value::of_natural(natural_chain(expr, chain));
  if (precedence == Precedence::power) return signed_power(chain);
  return step_by_step(chain, [&](Value total, std::size_t i) {
    const Expr& operand = chain.operands[i];
    return numbers_.apply(std::move(total), chain.operators[i - 1], numbers_.inert(value(operand)),
                          operand.span);
  });
}

Value Expander::trapping_sum(const Chain& chain) {
  return step_by_step(chain, [&](Value total, std::size_t i) {
    const Operator op = chain.operators[i - 1];
    Expr amount = out_.simple(natural(chain.operands[i]));
    if (op == Operator::subtract) {
      total.plus = out_.simple(std::move(total.plus));
      out_.require(joined(total.plus, Operator::greater_equal, amount), underflow_message,
                   chain.operands[i].span);
    }
    return Value::of_natural(joined(std::move(total.plus), op, std::move(amount)));
  });
}

Value Expander::signed_power(const Chain& chain) {
  // Of a flat tower, all but the base is natural.
  Expr exponent = chain.operands.back();
  if (chain.operands.size() > 2)
    exponent = {Chain{{chain.operands.begin() + 1, chain.operands.end()},
                      {chain.operators.begin() + 1, chain.operators.end()}},
                chain.operands[1].span};
  Value base = value(chain.operands.front());
  evaluate(base, has_effects(exponent));
  return numbers_.power(std::move(base), natural(exponent));
}

// `apply` joins the value so far, which is inert, with the operand at that position.
Value Expander::step_by_step(const Chain& chain,
                             const std::function<Value(Value, std::size_t)>& apply) {
  Value total = numbers_.inert(value(chain.operands.front()));
  for (std::size_t i = 1; i < chain.operands.size(); ++i) {
    if (has_effects(chain.operands[i])) total = numbers_.kept(std::move(total));
    total = apply(std::move(total), i);
  }
  return total;
}

Expr Expander::natural_chain(const Expr& expr, const Chain& chain) {
  const bool is_exposed = has_effects(expr);
  Chain core;
  InOrder order(out_);
  // A division may fail, and has to do so before the operands after it are evaluated.
  const auto evaluate_so_far = [&] {
    if (chain.precedence() != Precedence::power && core.operands.size() > 1)
      core = {{Expr{std::move(core), expr.span}}, {}};
    for (Expr& operand : core.operands) operand = out_.kept(std::move(operand));
  };
  for (std::size_t i = 0; i < chain.operands.size(); ++i) {
    Expr operand;
    order.then([&] { operand = natural(chain.operands[i]); });
    if (is_exposed || !is_inert(operand) || (i > 0 && may_fail(chain.operators[i - 1], operand)))
      order.wait(evaluate_so_far);
    if (i > 0) core.operators.push_back(chain.operators[i - 1]);
    core.operands.push_back(std::move(operand));
  }
  return {std::move(core), expr.span};
}

// Statements for an operand must run only if those before it leave the answer open.
Expr Expander::logic(const Expr& expr, const Chain& chain) {
  const Operator op = chain.operators.front();
  Chain core{{truth(chain.operands.front())}, {}};
  for (const Expr& written : std::span(chain.operands).subspan(1)) {
    Expr operand;
    Block needed = out_.capture([&] { operand = truth(written); });
    if (needed.empty()) {
      core.operands.push_back(std::move(operand));
      core.operators.push_back(op);
      continue;
    }
    const Span& span = written.span;
    Expr so_far =
        core.operators.empty() ? std::move(core.operands.front()) : Expr{std::move(core), span};
    const bool is_or = op == Operator::logical_or;
    const Variable answer = out_.hold(number(is_or ? 1 : 0, span));
    out_.when(
        is_or ? joined(std::move(so_far), Operator::equal, number(0, span)) : std::move(so_far),
        [&] {
          out_.append(std::move(needed));
          out_.assign(answer, joined(std::move(operand), Operator::not_equal, number(0, span)));
        });
    core = {{named(answer)}, {}};
  }
  return core.operators.empty() ? std::move(core.operands.front())
                                : Expr{std::move(core), expr.span};
}

Value Expander::conditional(const Expr& expr, const Conditional& choice) {
  Expr holds = truth(choice.condition());
  const View result = views_.new_variable(expr.span, number_type(expr.is_signed));
  out_.when(
      std::move(holds), [&] { store(result, choice.arm(true)); },
      [&] { store(result, choice.arm(false)); });
  return views_.load(result);
}

Value Expander::popped(const Variable& stack) {
  const View parts = view_of(stack);
  const View top = views_.new_variable(stack.name, number_type(parts.type.is_signed()));
  for (std::uint32_t sign = 0; sign < sign_count(parts.type); ++sign)
    out_.emit(Pop{parts.part(sign), {top.part(sign)}});
  return views_.load(top);
}

}  // namespace fractran::expansion
