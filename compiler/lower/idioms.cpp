// The part of Expressions that knows shorter ways for some shapes of expression.
#include "compiler/lower/expressions.hpp"

namespace fractran::lower {

using namespace ast;

namespace {

const Call* as_minimum(const Expr& expr) {
  const auto* call = std::get_if<Call>(&expr.node);
  // With more arguments than two, it is given the parts of a signed number.
  const bool is_min = call != nullptr && call->arguments.size() == 2 &&
                      call->routine->is_standard && call->routine->name.text() == "min";
  return is_min ? call : nullptr;
}

void collect_minimum(const Expr& expr, std::vector<const Expr*>& parts) {
  const Call* call = as_minimum(expr);
  if (call == nullptr) return parts.push_back(&expr);
  for (const Expr& argument : call->arguments) collect_minimum(argument, parts);
}

}  // namespace

// Taking from all at once goes on until the least runs out.
bool Expressions::add_nested_minimum(const Expr& expr, const Terms& targets) {
  std::vector<const Expr*> parts;
  collect_minimum(expr, parts);
  if (parts.size() < 3) return false;
  std::vector<Operand> operands;
  for (const Expr* part : parts) operands.push_back(operand(*part));
  for (std::size_t i = 0; i < operands.size(); ++i)
    operands[i] = distinct(operands[i], std::span(operands).first(i));
  arithmetic_.minimum(operands, targets);
  return true;
}

// The c of an expression that is v, v + c, c + v or v - 1. The last is exact where it matters, as
// it is multiplied by v.
std::optional<Integer> Expressions::offset_from(RegisterId reg, const Expr& expr) const {
  if (frame_.register_of(expr) == reg) return 0;
  const auto* chain = std::get_if<Chain>(&expr.node);
  if (chain == nullptr || chain->operators.size() != 1) return std::nullopt;
  const bool is_first = frame_.register_of(chain->operands[0]) == reg;
  const Integer* constant = chain->operands[is_first ? 1 : 0].constant();
  if (constant == nullptr || frame_.register_of(chain->operands[is_first ? 0 : 1]) != reg)
    return std::nullopt;
  if (chain->operators[0] == Operator::add) return *constant;
  if (chain->operators[0] == Operator::subtract && is_first && *constant == 1) return -1;
  return std::nullopt;
}

// v * (v + c) is twice the sum of all numbers below v, and c + 1 times v. So it needs no copy of v,
// and for an odd c, halving it is free.
bool Expressions::add_triangle(const Chain& chain, const Span& span, const Terms& targets) {
  const Integer* last = chain.operands.back().constant();
  const bool halves = chain.operators == std::vector{Operator::multiply, Operator::divide} &&
                      last != nullptr && *last == 2;
  // Inside a loop, the engine does better with counts that stay the same.
  if (frame_.repeats() || (!halves && chain.operators != std::vector{Operator::multiply}))
    return false;
  const bool is_first = frame_.register_of(chain.operands[0]).has_value();
  const std::optional<RegisterId> reg = frame_.register_of(chain.operands[is_first ? 0 : 1]);
  if (!reg) return false;
  const std::optional<Integer> offset = offset_from(*reg, chain.operands[is_first ? 1 : 0]);
  if (!offset || (halves && !((*offset + 1) % 2).is_zero()) ||
      !frame_.context.chooses(Choice::Kind::count_triangle, span))
    return false;
  const int divisor = halves ? 2 : 1;
  arithmetic_.triangle({*reg, false}, targets * (2 / divisor), targets * ((*offset + 1) / divisor));
  return true;
}

bool Expressions::add_inequality(const Chain& chain, const Span& span, const Terms& targets) {
  const auto is_constant = [](const Expr& part) { return part.constant() != nullptr; };
  if (chain.operators != std::vector{Operator::not_equal} ||
      std::ranges::any_of(chain.operands, is_constant) ||
      !frame_.context.chooses(Choice::Kind::clamp_difference, span))
    return false;
  const Operand a = operand(chain.operands.front());
  const Operand b = distinct(operand(chain.operands.back()), {&a, 1});
  // A target that is still 0 can hold the distance itself.
  const bool is_fresh = targets.size() == 1 && targets.front().amount == 1 && !frame_.repeats() &&
                        !builder_.may_be_set(targets.front().reg);
  const RegisterId result = is_fresh ? targets.front().reg : builder_.new_temporary();
  arithmetic_.inequality(a, b, result);
  if (!is_fresh) arithmetic_.add({result, true}, targets);
  return true;
}

}  // namespace fractran::lower
