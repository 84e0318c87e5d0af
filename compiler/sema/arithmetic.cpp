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

std::string index_out_of_range(std::string_view array, std::size_t size) {
  return fmt::format("the index is out of range: '{}' goes from 0 to {}", excerpt(array), size - 1);
}

std::size_t offset_of(const ast::Place& element, const Shape& shape,
                      const std::function<Integer(const ast::Expr&)>& value_of) {
  std::size_t offset = 0;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const Integer index = value_of(element.indices[i]);
    if (index >= shape[i])
      throw RunFailure(element.indices[i].span,
                       index_out_of_range(element.variable.name.text(), shape[i]));
    offset = offset * shape[i] + static_cast<std::size_t>(index.word());
  }
  return offset;
}

}  // namespace fractran
