// Finds the arrays of a core program whose elements can share registers.
#pragma once

#include "compiler/expand/expand.hpp"

namespace fractran::expansion {

// The variable of that routine. One of the top level belongs to `main`.
using VariableKey = std::pair<const ast::Routine*, ast::VariableId>;

inline VariableKey key_in(const ast::Routine& routine, const ast::Routine& main,
                          const ast::Variable& variable) {
  return {variable.is_global ? &main : &routine, variable.id};
}

// The large arrays that never hold more than 1, and are not signed, nor inputs or outputs. An array
// parameter and all that is passed for it are among them together, or not at all.
std::set<VariableKey> packable_arrays(const CoreProgram& core);

}  // namespace fractran::expansion
