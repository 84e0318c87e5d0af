// Makes core expressions. One that is made of others has the span of the first.
#pragma once

#include "compiler/syntax/ast.hpp"

namespace fractran::expansion {

using ast::Expr;
using ast::Operator;

inline Expr number(Integer value, const Span& span) {
  return {ast::Number{std::move(value)}, span};
}
inline Expr named(const ast::Variable& variable) { return {variable, variable.name}; }
inline bool is_zero(const Expr& expr) {
  return expr.constant() != nullptr && expr.constant()->is_zero();
}

bool may_fail(Operator op, const Expr& right);
// Whether it can be evaluated late, twice or not at all: it neither fails nor calls anything.
bool is_inert(const Expr& expr);

// Folds two constants. A divisor must not be the constant 0.
Expr joined(Expr left, Operator op, Expr right);

// These also leave out what makes no difference. The factors must be inert.
Expr sum(Expr left, Expr right);
Expr product(Expr left, Expr right);

}  // namespace fractran::expansion
