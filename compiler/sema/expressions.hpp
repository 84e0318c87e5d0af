// Resolves the names in expressions and calls, and folds constants.
#pragma once

#include "compiler/sema/mentions.hpp"
#include "compiler/sema/scope.hpp"

namespace fractran {

class ExpressionChecker {
 public:
  ExpressionChecker(Scope& scope, std::vector<Mention>& mentions)
      : scope_(scope), mentions_(mentions) {}

  // Returns whether it is free of errors.
  bool check(ast::Expr& expr);
  // Null after an error, which calls the expression `what`.
  const Integer* check_constant(ast::Expr& expr, std::string_view what);
  void check_items(std::vector<ast::PrintItem>& items);
  void check_take(ast::Take& take);
  void check_procedure_call(ast::Call& call);

  enum class Access { read, write, read_stack, write_stack, pass };
  bool check(ast::Variable& variable, Access access);

  // Lets `old` be used on the first `inputs.size()` variables, where this says so.
  void allow_old(std::vector<bool> inputs) { old_inputs_ = std::move(inputs); }

 private:
  bool check_name(ast::Expr& expr, ast::Variable variable);
  bool check_function_call(ast::Expr& expr, ast::Call& call);
  bool check_built_in(ast::Expr& expr, ast::Call& call);
  bool check_chain(ast::Expr& expr, ast::Chain& chain);
  bool resolve(ast::Call& call, bool as_function);

  Scope& scope_;
  std::vector<Mention>& mentions_;
  std::optional<std::vector<bool>> old_inputs_;
};

}  // namespace fractran
