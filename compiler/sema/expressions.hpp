// Resolves the names in expressions and calls, works out their types, and folds constants.
//
// Whether `a - b` goes below 0 depends on all of the arithmetic expression that it is part of. So
// each is gone through twice: `resolve` finds out whether an operand is signed, and `settle` then
// passes the answer down to every operator.
#pragma once

#include "compiler/sema/scope.hpp"

namespace fractran {

// A bool says whether what was checked is free of errors. Without a type it is not, or it depends
// on something of unknown type.
class ExpressionChecker {
 public:
  using MaybeType = std::optional<ast::Type>;
  enum class Access { read, write };

  explicit ExpressionChecker(Scope& scope) : scope_(scope) {}

  // An expression whose value is a number. `is_signed` says that it goes into an `int`.
  bool check(ast::Expr& expr, bool is_signed = false) {
    return resolve(expr) && settle(expr, is_signed);
  }
  // The same where a natural is needed.
  bool check_natural(ast::Expr& expr);
  bool resolve(ast::Expr& expr);
  // In signs.cpp.
  bool settle(ast::Expr& expr, bool is_signed);

  // A number, an array or a stack.
  MaybeType check_value(ast::Expr& expr, bool is_signed = false);
  // Whether `expr`, which has this type, is of that kind. Reports an error if not.
  bool require(ast::Type::Kind kind, const ast::Expr& expr, const ast::Type& type);
  MaybeType check(ast::Variable& variable, Access access, ast::Type::Kind kind);
  void check_items(std::vector<ast::PrintItem>& items);
  void check_take(ast::Take& take);

  // In arguments.cpp. A call that is a statement.
  void check_statement_call(ast::Call& call);
  // If `expr` calls one of the file's fns, it is checked. The result is then that fn, or null after
  // an error.
  std::optional<const ast::Routine*> check_if_call(ast::Expr& expr);

  // In arrays.cpp. A register, an element, or an array or a row of one.
  MaybeType check(ast::Place& place, Access access);
  MaybeType check_number(ast::Place& place, Access access);
  // An array that has an end. The hint is for a number in its place.
  MaybeType check_array(ast::Expr& expr, std::string hint = {});
  // Reports an error unless `value`, an array of this type, can be copied into a `target`.
  void check_copy(const ast::Type& target, const ast::Expr& value, const ast::Type& type);

  // In constants.cpp. Null after an error, which calls the expression `what`.
  const Integer* check_constant(ast::Expr& expr, std::string_view what, bool is_signed = false);
  // Makes a Number of a checked expression. Null after an error.
  const Integer* work_out(ast::Expr& expr, std::string_view what);
  // The same for a number or all of a list, if it can be done. Otherwise it is left for the run.
  bool try_to_work_out(ast::Expr& expr);
  // The value of a `const`, which may also be a table.
  MaybeType check_definition(ast::Expr& expr, std::string_view what = "the value of a 'const'",
                             bool is_signed = false);

  // Lets `old` be used on the first `inputs.size()` variables, where this says so.
  void allow_old(std::vector<bool> inputs) { old_inputs_ = std::move(inputs); }
  // The type of the place that ast::Current stands for.
  void set_current(MaybeType type) { current_ = std::move(type); }
  // Whether a `-` from now on fails where it would stop at 0. Returns the setting before.
  bool set_trapping(bool traps) { return std::exchange(traps_, traps); }

 private:
  void error(const Span& span, std::string message, std::string hint = {}) {
    scope_.reporter().error(span, std::move(message), std::move(hint));
  }
  void note(const Mention& mention) {
    scope_.definitions().mentions()[&scope_.routine()].push_back(mention);
  }
  // All but the settling of a number, and the making of a table from a list.
  MaybeType resolve_value(ast::Expr& expr);
  MaybeType resolve_node(ast::Expr& expr);
  MaybeType resolve_name(ast::Expr& expr, ast::Variable variable);
  MaybeType resolve_chain(ast::Expr& expr, ast::Chain& chain);
  MaybeType resolve_conditional(ast::Conditional& choice);
  MaybeType resolve_built_in(ast::Expr& expr, ast::Call& call);
  MaybeType resolve_old(ast::Expr& expr, const Span& name, ast::Place input);
  MaybeType use(ast::Variable& variable, const Binding& binding, Access access);
  void check_printed(ast::Expr& expr);

  // In signs.cpp.
  bool settle_chain(ast::Expr& expr, ast::Chain& chain, bool is_signed);
  bool fold(ast::Expr& expr, ast::Chain& chain);

  // In arguments.cpp.
  MaybeType resolve_call(ast::Expr& expr, ast::Call& call);
  bool check_call(ast::Call& call, bool is_statement);
  const ast::Routine* find_callee(ast::Call& call, bool is_statement);
  MaybeType check_argument(ast::Expr& argument, const ast::Parameter& parameter);
  void record_call(const ast::Call& call, bool is_statement);

  // In arrays.cpp.
  MaybeType resolve_place(ast::Expr& expr, ast::Place& place);
  MaybeType resolve_indexed_list(ast::Expr& expr, ast::IndexedList& indexed);
  MaybeType check_indices(ast::Place& place, const ast::Type& whole);
  MaybeType resolve_length(ast::Expr& expr, ast::Expr argument);

  // In constants.cpp.
  MaybeType resolve_list(ast::ListOf& list);
  MaybeType finish_list(ast::Expr& expr, bool is_signed);
  bool settle_items(ast::ListOf& list, bool is_signed);
  MaybeType shape_list(ast::Expr& expr);
  std::optional<ast::Table> make_table(ast::Expr& expr);
  MaybeType become_table(ast::Expr& expr, ast::Table table);
  void forget_calls_in(const Span& span);

  Scope& scope_;
  std::optional<std::vector<bool>> old_inputs_;
  MaybeType current_;
  bool traps_ = false;
  // Whether it is an error if a list cannot be made a table.
  bool needs_constant_ = false;
};

// Whether the value of a checked expression depends on the run.
bool varies(const ast::Expr& expr);

}  // namespace fractran
