// Checks the statements that store values: assignments, declarations and `return`.
#pragma once

#include "compiler/sema/expressions.hpp"

namespace fractran {

class AssignmentChecker {
 public:
  AssignmentChecker(Scope& scope, ExpressionChecker& expressions)
      : scope_(scope), expressions_(expressions) {}

  void check(ast::Assign& assign);
  void check(ast::AssignSeveral& assign, const Span& span);
  void check(ast::Declare& declare);
  void check(ast::Return& statement, const Span& span);
  // A value that goes into a place of this type.
  void check_stored(ast::Expr& value, const std::optional<ast::Type>& target);

  // Due at the end of the routine. A result is signed if any `return` makes it so, and then it is
  // so in all of them.
  void settle_results();

 private:
  struct Returned {
    Span span;
    std::size_t count;
    // Null if they come from a call.
    std::vector<ast::Expr>* values;
  };

  std::optional<ast::Type> check_target(ast::Place& target);
  bool check_shared_value(ast::Declare& declare);
  void report_count(const Span& span, std::size_t values, std::size_t targets);

  Scope& scope_;
  ExpressionChecker& expressions_;
  std::vector<Returned> returned_;
  std::vector<bool> signed_results_;
};

}  // namespace fractran
