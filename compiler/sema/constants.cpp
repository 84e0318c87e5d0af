// The part of ExpressionChecker that deals with what has to be known when compiling.
#include "compiler/sema/expressions.hpp"

namespace fractran {

const Integer* ExpressionChecker::check_constant(ast::Expr& expr, std::string_view what) {
  ast::Routine& routine = scope_.routine();
  const std::size_t calls_before = routine.calls.size();
  std::vector<Mention>& mentions = scope_.definitions().mentions()[&routine];
  const std::ptrdiff_t mentions_before = std::ssize(mentions);
  if (!check(expr) || expr.constant() != nullptr) return expr.constant();
  const auto varies = [](const ast::Expr& part) {
    return variable_in(part) != nullptr || std::holds_alternative<ast::IsEmpty>(part.node) ||
           std::holds_alternative<ast::Length>(part.node);
  };
  if (contains(expr, varies)) {
    error(expr.span, fmt::format("{} must be a constant", what));
    return nullptr;
  }
  // These calls are made now, and are no part of the program.
  routine.calls.resize(calls_before);
  if (std::optional<Integer> value =
          scope_.definitions().work_out(expr, {mentions.begin() + mentions_before, mentions.end()}))
    expr.node = ast::Number{std::move(*value)};
  return expr.constant();
}

void ExpressionChecker::check_definition(ast::Expr& expr) {
  if (!resolve_table(expr)) check_constant(expr, "the value of a 'const'");
}

ast::SharedTable ExpressionChecker::make_table(ast::Expr& list) {
  std::vector<ast::Expr>& items = std::get<ast::ListOf>(list.node).items;
  if (items.empty()) error(list.span, "a table needs at least one element");
  ast::Table table;
  std::optional<Shape> item_shape;
  for (ast::Expr& item : items) {
    if (!resolve_table(item)) check_constant(item, "an element of a table");
    const ast::SharedTable row = item.table();
    if (!row && item.constant() == nullptr) return nullptr;
    const Shape shape = row ? row->shape : Shape();
    if (item_shape.value_or(shape) != shape) {
      error(item.span, "this is not of the same size as the first item of the table");
      return nullptr;
    }
    item_shape = shape;
    if (table.values.size() > limits::elements) break;
    if (row) table.values.insert(table.values.end(), row->values.begin(), row->values.end());
    if (!row) table.values.push_back(*item.constant());
  }
  if (!item_shape) return nullptr;
  // A row that is written in place has been counted already, and is now only part of this.
  const bool has_counted_rows = !item_shape->empty() && table.values.size() <= limits::elements / 2;
  if (!has_counted_rows && !scope_.definitions().reserve_elements(table.values.size(), list.span))
    return nullptr;
  table.shape = std::move(*item_shape);
  table.shape.insert(table.shape.begin(), items.size());
  return std::make_shared<const ast::Table>(std::move(table));
}

void ExpressionChecker::check_sizes(std::vector<ast::Expr>& sizes, ast::VariableId variable) {
  if (sizes.empty()) return;
  Integer count = 1;
  for (ast::Expr& size : sizes) {
    const Integer* value = check_constant(size, "the size of an array");
    if (value != nullptr && value->is_zero())
      error(size.span, "an array needs at least one element");
    count *= value != nullptr ? std::min<Integer>(*value, limits::elements + 1) : 0;
  }
  const bool fits = !count.is_zero() && scope_.definitions().reserve_elements(
                                            count, sizes.front().span.through(sizes.back().span));
  ast::VariableInfo& info = scope_.routine().variables[variable];
  info.is_array = true;
  info.rank = sizes.size();
  for (std::size_t i = 0; fits && i < sizes.size(); ++i)
    info.shape.push_back(static_cast<std::size_t>(sizes[i].constant()->word()));
}

}  // namespace fractran
