// The part of ExpressionChecker that deals with lists, and with what has to be known when
// compiling.
#include "compiler/sema/expressions.hpp"
#include "compiler/sema/tables.hpp"

namespace fractran {

using ast::Expr;
using ast::ListOf;
using ast::Type;

namespace {

// The numbers that are spelt out in a list, as opposed to those of the tables that it names.
std::size_t written_numbers(const Expr& expr) {
  const auto* list = std::get_if<ListOf>(&expr.node);
  if (list == nullptr) return expr.is_array ? 0 : 1;
  std::size_t count = 0;
  for (const Expr& item : list->items) count += written_numbers(item);
  return count;
}

}  // namespace

bool varies(const Expr& expr) {
  return contains(expr, [](const Expr& part) {
    const auto* length = std::get_if<ast::Length>(&part.node);
    return variable_in(part) != nullptr || std::holds_alternative<ast::IsEmpty>(part.node) ||
           std::holds_alternative<ast::Popped>(part.node) ||
           std::holds_alternative<ast::Current>(part.node) ||
           std::holds_alternative<ast::Old>(part.node) ||
           (length != nullptr && !length->fixed && !length->array.table);
  });
}

// These calls are made now, and are no part of the program.
void ExpressionChecker::forget_calls_in(const Span& span) {
  std::vector<ast::CallSite>& calls = scope_.routine().calls;
  while (!calls.empty() && calls.back().name.begin >= span.begin &&
         calls.back().name.end <= span.end)
    calls.pop_back();
}

const Integer* ExpressionChecker::work_out(Expr& expr, std::string_view what) {
  if (expr.constant() != nullptr) return expr.constant();
  if (varies(expr)) {
    error(expr.span, fmt::format("{} must be a constant", what));
    return nullptr;
  }
  forget_calls_in(expr.span);
  if (std::optional<Integer> value = scope_.definitions().work_out(expr, scope_.reporter()))
    expr.node = ast::Number{std::move(*value)};
  return expr.constant();
}

bool ExpressionChecker::try_to_work_out(Expr& expr) {
  if (varies(expr)) return false;
  std::vector<std::pair<Expr*, Integer>> numbers;
  Reporter ignored;
  const std::function<bool(Expr&)> has_value = [&](Expr& part) {
    if (auto* list = std::get_if<ListOf>(&part.node))
      return std::ranges::all_of(list->items, has_value);
    if (part.is_array)
      return std::ranges::all_of(std::get<ast::Place>(part.node).indices, has_value);
    if (part.constant() != nullptr) return true;
    std::optional<Integer> value = scope_.definitions().work_out(part, ignored);
    if (value) numbers.emplace_back(&part, std::move(*value));
    return value.has_value();
  };
  if (!has_value(expr)) return false;
  forget_calls_in(expr.span);
  for (auto& [part, value] : numbers) part->node = ast::Number{std::move(value)};
  return true;
}

const Integer* ExpressionChecker::check_constant(Expr& expr, std::string_view what,
                                                 bool is_signed) {
  return check(expr, is_signed) ? work_out(expr, what) : nullptr;
}

ExpressionChecker::MaybeType ExpressionChecker::check_definition(Expr& expr, std::string_view what,
                                                                 bool is_signed) {
  const bool needed_constant = std::exchange(needs_constant_, true);
  MaybeType type = check_value(expr, is_signed);
  needs_constant_ = needed_constant;
  if (!type || expr.table()) return type;
  if (type->is_number() || varies(expr))
    return work_out(expr, what) != nullptr ? type : std::nullopt;
  std::optional<ast::Table> row = make_table(expr);
  return row ? become_table(expr, std::move(*row)) : std::nullopt;
}

// The type says only whether it is signed. finish_list finds out the rest.
ExpressionChecker::MaybeType ExpressionChecker::resolve_list(ListOf& list) {
  bool is_valid = true;
  for (Expr& item : list.items) {
    const MaybeType type = resolve_value(item);
    const bool is_row = type && type->is_array();
    is_valid = type && (is_row || require(Type::Kind::number, item, *type)) && is_valid;
  }
  if (!is_valid) return std::nullopt;
  Type type = ast::number_type(std::ranges::any_of(list.items, &Expr::is_signed));
  type.kind = Type::Kind::array;
  return type;
}

// One signed entry makes all of them signed.
bool ExpressionChecker::settle_items(ListOf& list, bool is_signed) {
  bool is_valid = true;
  for (Expr& item : list.items) {
    auto* row = std::get_if<ListOf>(&item.node);
    if (row != nullptr) item.is_signed = is_signed;
    is_valid =
        (row != nullptr ? settle_items(*row, is_signed) : settle(item, is_signed)) && is_valid;
  }
  return is_valid;
}

ExpressionChecker::MaybeType ExpressionChecker::finish_list(Expr& expr, bool is_signed) {
  expr.is_signed = expr.is_signed || is_signed;
  if (!settle_items(std::get<ListOf>(expr.node), expr.is_signed)) return std::nullopt;
  if (needs_constant_ ? varies(expr) : !try_to_work_out(expr)) return shape_list(expr);
  forget_calls_in(expr.span);
  const std::size_t written = written_numbers(expr);
  std::optional<ast::Table> table = make_table(expr);
  if (!table) return std::nullopt;
  // The tables that it names have been counted, and a few copies of them do no harm.
  const std::size_t count = table->values.size();
  if (!scope_.definitions().reserve_elements(count > limits::elements / 2 ? count : written,
                                             expr.span))
    return std::nullopt;
  return become_table(expr, std::move(*table));
}

// A list that is not constant is an array, which is filled in each time that it is reached.
ExpressionChecker::MaybeType ExpressionChecker::shape_list(Expr& expr) {
  auto& list = std::get<ListOf>(expr.node);
  std::optional<Shape> shape;
  for (Expr& item : list.items) {
    MaybeType row = ast::number_type(false);
    if (std::holds_alternative<ListOf>(item.node)) {
      row = shape_list(item);
    } else if (item.is_array) {
      const auto* place = std::get_if<ast::Place>(&item.node);
      row = place != nullptr && place->table ? type_of(place->table)
                                             : scope_.info(*variable_in(item)).type;
      if (place != nullptr) row = row->indexed(place->indices.size());
    }
    if (!row) return row;
    if (row->extent != Type::Extent::fixed ||
        shape.value_or(row->own_shape()) != row->own_shape()) {
      error(item.span, "the items of a list that is not constant must be of one fixed size");
      return std::nullopt;
    }
    shape = row->own_shape();
  }
  if (!shape) error(expr.span, "a list that is not constant cannot have an empty row");
  if (!shape) return std::nullopt;
  list.shape = std::move(*shape);
  list.shape.insert(list.shape.begin(), list.items.size());
  if (!scope_.definitions().reserve_elements(element_count(list.shape), expr.span))
    return std::nullopt;
  return ast::array_type(expr.is_signed ? ast::Domain::integer : ast::Domain::natural, list.shape);
}

// `expr` is checked, and does not vary.
std::optional<ast::Table> ExpressionChecker::make_table(Expr& expr) {
  if (!expr.is_array) {
    const Integer* value = work_out(expr, "an element of a table");
    return value != nullptr ? std::optional(ast::Table{{}, {*value}}) : std::nullopt;
  }
  if (auto* place = std::get_if<ast::Place>(&expr.node)) {
    std::size_t row = 0;
    for (std::size_t depth = 0; depth < place->indices.size(); ++depth) {
      Expr& index = place->indices[depth];
      const Integer* value = work_out(index, "an index");
      if (value == nullptr) return std::nullopt;
      if (value->is_negative() || *value >= place->table->length_of(depth, row)) {
        error(index.span, "the index is out of range");
        return std::nullopt;
      }
      row = place->table->starts[depth][row] + static_cast<std::size_t>(value->word());
    }
    return row_of(*place->table, place->indices.size(), row);
  }
  auto& list = std::get<ListOf>(expr.node);
  TableBuilder builder;
  for (Expr& item : list.items) {
    const std::optional<ast::Table> row = make_table(item);
    if (!row) return std::nullopt;
    if (!builder.add(*row)) {
      error(item.span, "this has not as many dimensions as the items before it");
      return std::nullopt;
    }
    if (builder.size() > 4 * limits::elements) {
      scope_.definitions().reserve_elements(builder.size(), expr.span);
      return std::nullopt;
    }
  }
  return std::move(builder).finish(list.is_text, expr.is_signed);
}

ExpressionChecker::MaybeType ExpressionChecker::become_table(Expr& expr, ast::Table table) {
  const ast::SharedTable kept = scope_.definitions().keep_table(std::move(table), expr.span);
  expr.node = ast::Place{.variable = {expr.span}, .table = kept};
  return type_of(kept);
}

}  // namespace fractran
