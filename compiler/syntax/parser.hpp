// Source text to a syntax tree.
#pragma once

#include "compiler/syntax/ast.hpp"

namespace fractran {

// Throws Error with the first mistake of each statement.
ast::Module parse_module(SharedText source);

}  // namespace fractran
