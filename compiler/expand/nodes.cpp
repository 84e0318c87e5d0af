#include "compiler/expand/nodes.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "runtime/assert.hpp"

namespace fractran::expansion {

bool may_fail(Operator op, const Expr& right) { return divides(op) && right.constant() == nullptr; }

bool is_inert(const Expr& expr) {
  return !contains(expr, [](const Expr& part) {
    const auto* chain = std::get_if<ast::Chain>(&part.node);
    if (chain == nullptr)
      return std::holds_alternative<ast::Call>(part.node) ||
             std::holds_alternative<ast::Place>(part.node);
    for (std::size_t i = 0; i < chain->operators.size(); ++i) {
      if (may_fail(chain->operators[i], chain->operands[i + 1])) return true;
    }
    return false;
  });
}

Expr joined(Expr left, Operator op, Expr right) {
  FRACTRAN_ASSERT(!is_zero(right) || !divides(op), "lowering divides by no constant 0");
  const Span span = left.span;
  const bool is_constant = left.constant() != nullptr && right.constant() != nullptr;
  // Sums and products go from left to right, so a long one can stay flat.
  const auto* chain = std::get_if<ast::Chain>(&left.node);
  const ast::Precedence precedence = precedence_of(op);
  if (chain == nullptr || chain->precedence() != precedence ||
      (precedence != ast::Precedence::sum && precedence != ast::Precedence::product)) {
    ast::Chain fresh;
    fresh.operands.push_back(std::move(left));
    left = {std::move(fresh), span};
  }
  std::get<ast::Chain>(left.node).operators.push_back(op);
  std::get<ast::Chain>(left.node).operands.push_back(std::move(right));
  if (!is_constant) return left;
  return number(evaluate_chain(left, false, [](const Expr& part) { return *part.constant(); }),
                span);
}

Expr sum(Expr left, Expr right) {
  if (is_zero(left)) return right;
  return is_zero(right) ? std::move(left)
                        : joined(std::move(left), Operator::add, std::move(right));
}

Expr product(Expr left, Expr right) {
  const auto is_one = [](const Expr& expr) {
    return expr.constant() != nullptr && *expr.constant() == 1;
  };
  if (is_zero(left) || is_one(right)) return left;
  if (is_zero(right) || is_one(left)) return right;
  return joined(std::move(left), Operator::multiply, std::move(right));
}

}  // namespace fractran::expansion
