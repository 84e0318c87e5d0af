// Works out the type that a declaration gives its variable.
#pragma once

#include "compiler/sema/expressions.hpp"

namespace fractran {

// Checks the sizes and the first value. The type is unknown after an error. If `constant_as` is
// not empty, both have to be constant, and it is what an error calls the variable.
ast::Type check_entry(ast::Declare::Entry& entry, bool is_stack, Scope& scope,
                      ExpressionChecker& expressions, std::string_view constant_as = {});

ast::Type check_port_type(ast::Port& port, Scope& scope, ExpressionChecker& expressions);

// As in `reg q, r = VALUE`, and the same where that is a call of one of the file's routines.
bool has_one_value_for_several(const ast::Declare& declare);
bool ends_in_call(const ast::Declare& declare, const Scope& scope);

struct UsedGlobal {
  ast::Type type;
  std::optional<ast::Expr> first_value = {};
};
// Checks the declaration of a used file's top-level register, which `name` is the name in.
UsedGlobal check_used_global(ast::Module& module, const Span& name, Scope& scope);

}  // namespace fractran
