#include "compiler/sema/suspicions.hpp"

namespace fractran {
namespace {

// A named constant that happens to be 0 may be another number tomorrow.
bool is_literal_zero(const ast::Expr& expr) {
  return expr.constant() != nullptr && expr.span.text() == "0";
}

bool is_truth_value(const ast::Expr& expr, Scope& scope) {
  if (const ast::Variable* variable = variable_in(expr)) return scope.info(*variable).is_bit;
  const auto* chain = std::get_if<ast::Chain>(&expr.node);
  return chain != nullptr && chain->precedence() <= ast::Precedence::comparison;
}

}  // namespace

void warn_of_chain(const ast::Chain& chain, const Span& span, Scope& scope) {
  using enum ast::Operator;
  const ast::Operator op = chain.operators.front();
  const ast::Expr& left = chain.operands[0];
  const ast::Expr& right = chain.operands[1];
  const char* why = "no number is below 0, and '-' stops there";
  if ((op == greater_equal && is_literal_zero(right)) ||
      (op == less_equal && is_literal_zero(left)))
    scope.warn(span, "this test is always true", why);
  if ((op == less && is_literal_zero(right)) || (op == greater && is_literal_zero(left)))
    scope.warn(span, "this test is always false", why);
  if (op == power && is_truth_value(left, scope) && is_truth_value(right, scope))
    scope.warn(span, "'^' raises one bit to the power of the other",
               "for exclusive or, write '!=', or xor(a, b) from 'use logic'");
}

void warn_of_empty_range(const ast::For& loop, Scope& scope) {
  const Integer* first = loop.first.constant();
  const Integer* last = loop.last.constant();
  if (first == nullptr || last == nullptr) return;
  const bool is_backwards = loop.goes_down ? *first < *last : *first > *last;
  if (!is_backwards && !(loop.excludes_last && *first == *last)) return;
  scope.warn(loop.first.span.through(loop.last.span), "this range is empty, so the loop never runs",
             is_backwards && !loop.goes_down ? "to count down, add 'step -1'" : "");
}

}  // namespace fractran
