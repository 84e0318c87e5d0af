#include "compiler/sema/arithmetic.hpp"

#include <algorithm>

namespace fractran {
namespace {

using ast::Operator;

Integer truth(bool holds) { return holds ? 1 : 0; }

Integer floor_quotient(const Integer& a, const Integer& b) {
  return b.is_negative() ? -a / -b : a / b;
}

}  // namespace

Integer apply_operator(Operator op, const Integer& a, const Integer& b) {
  switch (op) {
    case Operator::logical_or:
      return truth(!a.is_zero() || !b.is_zero());
    case Operator::logical_and:
      return truth(!a.is_zero() && !b.is_zero());
    case Operator::equal:
      return truth(a == b);
    case Operator::not_equal:
      return truth(a != b);
    case Operator::less:
      return truth(a < b);
    case Operator::less_equal:
      return truth(a <= b);
    case Operator::greater:
      return truth(a > b);
    case Operator::greater_equal:
      return truth(a >= b);
    case Operator::bit_or:
      return a + b - bitwise_and(a, b);
    case Operator::bit_and:
      return bitwise_and(a, b);
    case Operator::shift_left:
      return a.is_zero() ? a : a * power(2, b);
    case Operator::shift_right:
      return b >= a.bit_length() ? 0 : a / power(2, b);
    case Operator::add:
      return a + b;
    case Operator::subtract:
      return a - b;
    case Operator::multiply:
      return a * b;
    case Operator::divide:
      return floor_quotient(a, b);
    case Operator::remainder:
      return b.is_negative() ? -(-a % -b) : a % b;
    case Operator::power:
      break;
  }
  return power(a, b);
}

bool needs_natural(const ast::Chain& chain, std::size_t position) {
  const ast::Precedence precedence = chain.precedence();
  return precedence == ast::Precedence::power
             ? position > 0
             : precedence >= ast::Precedence::bit_or && precedence <= ast::Precedence::shift;
}

Integer evaluate_chain(const ast::Expr& expr, bool traps,
                       const std::function<Integer(const ast::Expr&)>& value_of) {
  const auto& chain = std::get<ast::Chain>(expr.node);
  const auto operand_at = [&](std::size_t position) {
    const ast::Expr& operand = chain.operands[position];
    return held_to(needs_natural(chain, position) ? ast::Domain::natural : ast::Domain::integer,
                   value_of(operand), operand.span);
  };
  if (chain.precedence() == ast::Precedence::power) {
    std::vector<Integer> tower;
    while (tower.size() < chain.operands.size()) tower.push_back(operand_at(tower.size()));
    for (; tower.size() > 1; tower.pop_back()) {
      Integer& base = tower[tower.size() - 2];
      base = apply_operator(Operator::power, base, tower.back());
    }
    return tower.front();
  }
  Integer value = operand_at(0);
  for (std::size_t i = 0; i < chain.operators.size(); ++i) {
    const Operator op = chain.operators[i];
    if (op == Operator::logical_or && !value.is_zero()) return 1;
    if (op == Operator::logical_and && value.is_zero()) return 0;
    const Integer operand = operand_at(i + 1);
    const Span& place = chain.operands[i + 1].span;
    if (divides(op) && operand.is_zero()) throw RunFailure(place, zero_divisor_message);
    value = apply_operator(op, value, operand);
    if (!expr.is_signed && value.is_negative()) {
      if (traps) throw RunFailure(place, underflow_message);
      value = 0;
    }
    require_writable(value);
  }
  return value;
}

Integer held_to(ast::Domain domain, Integer value, const Span& place) {
  if (domain != ast::Domain::integer && value.is_negative())
    throw RunFailure(place, negative_message);
  if (domain == ast::Domain::bit && value > 1) throw RunFailure(place, no_bit_message);
  return value;
}

std::string index_out_of_range(std::string_view array, std::optional<std::size_t> size) {
  if (size.value_or(0) == 0)
    return fmt::format("the index is out of range: it is past the end of '{}'", excerpt(array));
  return fmt::format("the index is out of range: '{}' goes from 0 to {}", excerpt(array),
                     *size - 1);
}

}  // namespace fractran
