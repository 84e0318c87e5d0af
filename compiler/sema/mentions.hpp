// What a proc does to a parameter follows from how it is mentioned, also in the procs that it is
// passed on to. So whether a variable is a stack, and whether it is written, are settled last.
#pragma once

#include "compiler/sema/reporter.hpp"
#include "compiler/syntax/ast.hpp"

namespace fractran {

struct Mention {
  ast::Routine* routine;
  ast::Variable variable;
  bool as_stack = false;
  bool writes = false;
  // Set instead of those two if the variable is passed to a proc.
  const ast::Routine* callee = nullptr;
  ast::VariableId parameter = 0;
};

// Marks the variables, and reports each mention that does not fit its variable.
void check_mentions(const std::vector<Mention>& mentions, Reporter& reporter);

}  // namespace fractran
