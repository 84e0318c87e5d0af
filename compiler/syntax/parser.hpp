// Source text to a syntax tree.
#pragma once

#include "compiler/syntax/ast.hpp"

namespace fractran {

// Throws Error at the first mistake.
ast::Module parse_module(SharedText source);

}  // namespace fractran
