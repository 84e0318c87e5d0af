// What a routine does to a variable follows from how it is mentioned, also in the routines that it
// is passed on to. So whether one is written is settled last.
#pragma once

#include <span>
#include <unordered_map>

#include "compiler/sema/reporter.hpp"
#include "compiler/syntax/ast.hpp"

namespace fractran {

struct Mention {
  ast::Variable variable;
  bool writes = false;
  // Set if it is an argument that can be changed. The parameter then says whether it is.
  const ast::Routine* callee = nullptr;
  ast::VariableId parameter = 0;
  // Whether that argument is all of the variable.
  bool is_whole = false;
};

using Mentions = std::unordered_map<const ast::Routine*, std::vector<Mention>>;

// Marks the variables and the routines, and reports each call of a fn that does nothing.
// `routines` holds all that any of them calls.
void follow_mentions(std::span<ast::Routine* const> routines, ast::Routine& main,
                     Mentions& mentions, Reporter& reporter);

}  // namespace fractran
