// Warnings of what is legal, but seldom meant. Each looks at something that has been checked.
#pragma once

#include "compiler/sema/scope.hpp"

namespace fractran {

void warn_of_foregone_test(const ast::Chain& chain, const Span& span, Scope& scope);

// A `^` where exclusive or is likelier.
void warn_of_power(const ast::Chain& chain, const Span& span, Scope& scope);

// `x = -x` or `x *= -1`, where x is natural.
void warn_if_negated(const ast::Place& target, const ast::Expr& value, Scope& scope);

// A constant that stands where a natural is needed.
void warn_if_negative(const ast::Expr& expr, Scope& scope);

// A loop through the characters of several strings, where one through the strings is likelier.
void warn_of_loop_over_strings(const ast::Expr& array, const ast::Type& type, Scope& scope);

void warn_of_empty_range(const ast::For& loop, Scope& scope);

}  // namespace fractran
