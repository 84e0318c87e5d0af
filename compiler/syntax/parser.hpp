// Source text to a syntax tree.
#pragma once

#include "compiler/syntax/ast.hpp"

namespace fractran {

// Throws Error with the first mistake of each statement.
ast::Module parse_module(SharedText source);

// A text that is one expression. Its spans last as long as the text. Throws Error.
ast::Expr parse_expression(const SharedText& source);

}  // namespace fractran
