// The part of ExpressionChecker that deals with arrays and tables.
#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/expressions.hpp"

namespace fractran {

using ast::Expr;

bool ExpressionChecker::resolve_table(Expr& expr) {
  ast::SharedTable table;
  if (std::holds_alternative<ast::ListOf>(expr.node)) {
    table = make_table(expr);
  } else if (const auto* variable = std::get_if<ast::Variable>(&expr.node)) {
    const std::optional<Binding> binding = scope_.find(variable->name);
    if (!binding || binding->value == nullptr || !(table = binding->value->table())) return false;
  } else {
    return false;
  }
  if (table) expr.node = ast::Place{.variable = {expr.span}, .table = std::move(table)};
  return true;
}

bool ExpressionChecker::check_array(Expr& expr) {
  if (resolve_table(expr)) return expr.table() != nullptr;
  if (auto* variable = std::get_if<ast::Variable>(&expr.node))
    return check(*variable, Access::read, VariableKind::array);
  const auto* call = std::get_if<ast::Call>(&expr.node);
  const bool is_pythons = call != nullptr && call->name.text() == "range";
  error(expr.span, "expected an array or a table here",
        is_pythons ? "write 'for i in 0..<n', with 'step' if needed" : "a range is written 'A..B'");
  return false;
}

// Checks the name and the indices, and those that are constant against the shape if that is known.
bool ExpressionChecker::resolve_element(ast::Place& place) {
  const Span& name = place.variable.name;
  const std::optional<Binding> binding = scope_.find(name);
  bool is_valid = binding.has_value();
  if (binding && binding->value == nullptr) bind(place.variable, *binding);
  if (binding && binding->value != nullptr && !(place.table = binding->value->table())) {
    if (binding->value->constant() != nullptr)
      error(name, in_quotes(name) + " is a number, not a table");
    is_valid = false;
  }
  const Shape shape = !is_valid     ? Shape()
                      : place.table ? place.table->shape
                                    : scope_.info(place.variable).shape;
  for (std::size_t i = 0; i < place.indices.size(); ++i) {
    Expr& index = place.indices[i];
    is_valid = check(index) && is_valid;
    if (i < shape.size() && index.constant() != nullptr && *index.constant() >= shape[i]) {
      error(index.span, index_out_of_range(name.text(), shape[i]));
      is_valid = false;
    }
  }
  if (place.table && place.indices.size() > shape.size()) {
    error(name, fmt::format("{} has {}, but is used with {}", in_quotes(name),
                            counted(shape.size(), "dimension"), place.indices.size()));
    return false;
  }
  return is_valid;
}

bool ExpressionChecker::check(ast::Place& place, Access access) {
  if (!place.is_element()) return check(place.variable, access);
  if (!resolve_element(place)) return false;
  const Span& name = place.variable.name;
  if (!place.table) {
    note({place.variable, VariableKind::array, place.indices.size(), access == Access::write});
  } else if (access == Access::write) {
    error(name, in_quotes(name) + " is a constant table, so it cannot be changed");
  } else if (place.indices.size() < place.table->shape.size()) {
    error(name, "this is a row of the table, not a number");
    return false;
  }
  return true;
}

bool ExpressionChecker::check_element(Expr& expr, ast::Place& place) {
  if (!check(place, Access::read)) return false;
  const auto is_number = [](const Expr& index) { return index.constant() != nullptr; };
  if (!place.table || !std::ranges::all_of(place.indices, is_number)) return true;
  const std::size_t offset =
      offset_of(place, place.table->shape, [](const Expr& index) { return *index.constant(); });
  expr.node = ast::Number{Integer(place.table->values[offset])};
  return true;
}

// `len(g[0])` is the size of the second dimension.
bool ExpressionChecker::check_length(Expr& expr, Expr argument) {
  ast::Place place;
  if (auto* row = std::get_if<ast::Place>(&argument.node)) {
    if (!resolve_element(*row)) return false;
    place = std::move(*row);
    const auto varies = std::ranges::find(place.indices, nullptr, &Expr::constant);
    if (varies != place.indices.end())
      error(varies->span, "every row is as long, so write a constant here, as in 'len(g[0])'");
    if (!place.table)
      note({place.variable, VariableKind::array,
            std::max(place.indices.size() + 1, scope_.info(place.variable).rank)});
  } else {
    if (!check_array(argument)) return false;
    place.table = argument.table();
    if (!place.table) place.variable = std::get<ast::Variable>(argument.node);
  }
  const Shape& shape = place.table ? place.table->shape : scope_.info(place.variable).shape;
  const std::size_t dimension = place.indices.size();
  if (!shape.empty() && dimension >= shape.size()) {
    error(argument.span, "this is a number, not an array");
    return false;
  }
  if (shape.empty()) {
    expr.node = ast::Length{place.variable, dimension};
  } else {
    expr.node = ast::Number{shape[dimension]};
  }
  return true;
}

}  // namespace fractran
