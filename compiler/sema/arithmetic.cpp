#include "compiler/sema/arithmetic.hpp"

#include <algorithm>

namespace fractran {
namespace {

using ast::Operator;

Integer truth(bool holds) { return holds ? 1 : 0; }

Integer apply(Operator op, const Integer& a, const Integer& b) {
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
    case Operator::add:
      return a + b;
    case Operator::subtract:
      return monus(a, b);
    case Operator::multiply:
      return a * b;
    case Operator::divide:
      return a / b;
    case Operator::remainder:
      return a % b;
    case Operator::power:
      break;
  }
  return power(a, b);
}

}  // namespace

Integer evaluate_chain(const ast::Chain& chain,
                       const std::function<Integer(const ast::Expr&)>& value_of) {
  if (chain.precedence() == ast::Precedence::power) {
    std::vector<Integer> tower;
    std::ranges::transform(chain.operands, std::back_inserter(tower), value_of);
    for (; tower.size() > 1; tower.pop_back()) {
      Integer& base = tower[tower.size() - 2];
      base = apply(Operator::power, base, tower.back());
    }
    return tower.front();
  }
  Integer value = value_of(chain.operands.front());
  for (std::size_t i = 0; i < chain.operators.size(); ++i) {
    const Operator op = chain.operators[i];
    if (op == Operator::logical_or && !value.is_zero()) return 1;
    if (op == Operator::logical_and && value.is_zero()) return 0;
    const Integer operand = value_of(chain.operands[i + 1]);
    if ((op == Operator::divide || op == Operator::remainder) && operand.is_zero()) {
      throw DivisionByZero{chain.operands[i + 1].span};
    }
    value = apply(op, value, operand);
    require_writable(value);
  }
  return value;
}

}  // namespace fractran
