// Resolves the names and labels in statements, and follows where control can go.
#pragma once

#include "compiler/sema/expressions.hpp"

namespace fractran {

// Checks the body of the scope's routine, whose parameters or ports are already declared.
void check_body(Scope& scope, ExpressionChecker& expressions);

// The most that one `return` in the block spells out, and at least 1.
std::size_t most_values_returned(const ast::Block& block);

}  // namespace fractran
