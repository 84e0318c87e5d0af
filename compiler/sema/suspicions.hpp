// Warnings of what is legal, but seldom meant. Each looks at something that has been checked.
#pragma once

#include "compiler/sema/scope.hpp"

namespace fractran {

// A test with a foregone outcome, or `^` where `xor` is likelier.
void warn_of_chain(const ast::Chain& chain, const Span& span, Scope& scope);

void warn_of_empty_range(const ast::For& loop, Scope& scope);

}  // namespace fractran
