// What a routine does to a parameter follows from how it is mentioned, also in the routines that it
// is passed on to. So whether a variable is a stack or an array, and whether it is written, are
// settled last.
#pragma once

#include <span>
#include <unordered_map>

#include "compiler/sema/reporter.hpp"
#include "compiler/syntax/ast.hpp"

namespace fractran {

enum class VariableKind { number, stack, array };

struct Mention {
  ast::Variable variable;
  VariableKind kind = VariableKind::number;
  // The number of indices that an array must have, or 0 for any.
  std::size_t rank = 0;
  bool writes = false;
  // Set if this is an argument. The parameter then says whether it is written, and unless the
  // argument is an element or a table, what kind it has to be.
  const ast::Routine* callee = nullptr;
  ast::VariableId parameter = 0;
  enum class Argument {
    variable,
    repeated_variable,
    element,
    table,
    value
  } argument = Argument::variable;
};

using Mentions = std::unordered_map<const ast::Routine*, std::vector<Mention>>;

// Marks the variables and the routines, and reports each mention that does not fit its variable.
// `routines` holds all that any of them calls.
void check_mentions(std::span<ast::Routine* const> routines, ast::Routine& main, Mentions& mentions,
                    Reporter& reporter);

}  // namespace fractran
