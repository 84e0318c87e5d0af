// The part of ExpressionChecker that deals with elements, rows and whole arrays.
#include <fmt/ranges.h>

#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/expressions.hpp"
#include "compiler/sema/tables.hpp"

namespace fractran {

using ast::Expr;
using ast::Place;
using ast::Type;

namespace {

bool has_constant_indices(const Place& place) {
  return std::ranges::find(place.indices, nullptr, &Expr::constant) == place.indices.end();
}

// Its indices are constant, and in range.
std::size_t row_number(const Place& place) {
  std::size_t row = 0;
  for (std::size_t depth = 0; depth < place.indices.size(); ++depth)
    row = place.table->starts[depth][row] +
          static_cast<std::size_t>(place.indices[depth].constant()->word());
  return row;
}

}  // namespace

ExpressionChecker::MaybeType ExpressionChecker::check(Place& place, Access access) {
  const Span& name = place.variable.name;
  const std::optional<Binding> binding = scope_.find(name);
  MaybeType whole;
  if (binding && binding->value == nullptr) {
    whole = use(place.variable, *binding, access);
  } else if (binding && (place.table = binding->value->table())) {
    whole = type_of(place.table);
    if (access == Access::write)
      error(name, in_quotes(name) + " is a constant table, so it cannot be changed");
  } else if (binding && binding->value->constant() != nullptr) {
    error(name, in_quotes(name) + (place.is_element() ? " is a number, not a table"
                                                      : " is a constant, not a register"));
  }
  if (whole && place.is_element() && !require(Type::Kind::array, {place.variable, name}, *whole))
    whole.reset();
  if (whole && !place.is_element()) return whole;
  return check_indices(place, whole.value_or(Type()));
}

// A constant one is tested now, unless the array is a parameter: a routine may have asked `len`.
ExpressionChecker::MaybeType ExpressionChecker::check_indices(Place& place, const Type& whole) {
  const Span& name = place.variable.name;
  const bool is_tested = whole.is_array() && (place.table || !scope_.is_parameter(place.variable));
  bool is_valid = whole.is_array();
  // That of an uneven table, for as long as it is known.
  std::size_t row = 0;
  bool knows_row = whole.extent == Type::Extent::uneven;
  for (std::size_t i = 0; i < place.indices.size(); ++i) {
    Expr& index = place.indices[i];
    is_valid = check(index) && is_valid;
    const Integer* value = index.constant();
    if (value == nullptr || !is_valid || !is_tested || i >= whole.rank()) {
      knows_row = false;
      continue;
    }
    std::optional<std::size_t> length;
    if (whole.extent == Type::Extent::fixed) length = whole.shape[i];
    if (knows_row) length = place.table->length_of(i, row);
    if (value->is_negative() || (length && *value >= *length)) {
      error(index.span,
            value->is_negative() ? negative_message : index_out_of_range(name.text(), length));
      is_valid = false;
    } else if (knows_row) {
      row = place.table->starts[i][row] + static_cast<std::size_t>(value->word());
    }
  }
  if (whole.is_array() && place.indices.size() > whole.rank()) {
    const std::string message =
        fmt::format("{} has {}, but is used with {}", in_quotes(name),
                    counted(whole.rank(), "dimension"), place.indices.size());
    if (place.table) error(name, message);
    if (!place.table) scope_.misuse(place.variable, message);
    return std::nullopt;
  }
  return is_valid ? MaybeType(whole.indexed(place.indices.size())) : std::nullopt;
}

ExpressionChecker::MaybeType ExpressionChecker::check_number(Place& place, Access access) {
  MaybeType type = check(place, access);
  if (!type || type->is_number()) return type;
  require(Type::Kind::number, {place, place.variable.name}, *type);
  return std::nullopt;
}

ExpressionChecker::MaybeType ExpressionChecker::resolve_place(Expr& expr, Place& place) {
  MaybeType type =
      place.table ? check_indices(place, type_of(place.table)) : check(place, Access::read);
  if (!type || !place.table || !has_constant_indices(place)) return type;
  const ast::SharedTable table = place.table;
  if (type->is_number()) {
    expr.node = ast::Number{Integer(table->values[row_number(place)])};
  } else if (table->is_uneven()) {
    // As a table of its own, the row has a length that is constant.
    return become_table(expr, row_of(*table, place.indices.size(), row_number(place)));
  }
  return type;
}

ExpressionChecker::MaybeType ExpressionChecker::resolve_indexed_list(Expr& expr,
                                                                     ast::IndexedList& indexed) {
  Expr& list = indexed.parts.front();
  if (!check_definition(list, "a list that is indexed")) return std::nullopt;
  Place place{{list.span}, {}, list.table()};
  std::move(indexed.parts.begin() + 1, indexed.parts.end(), std::back_inserter(place.indices));
  return resolve_place(expr, expr.node.emplace<Place>(std::move(place)));
}

ExpressionChecker::MaybeType ExpressionChecker::check_array(Expr& expr, std::string hint) {
  const auto* call = std::get_if<ast::Call>(&expr.node);
  if (call != nullptr && call->name.text() == "range" && !scope_.has_routine("range")) {
    error(expr.span, "expected an array or a table here",
          "write 'for i in 0..<n', with 'step' if needed");
    return std::nullopt;
  }
  MaybeType type = check_value(expr);
  if (!type) return type;
  if (type->is_number() && !std::holds_alternative<ast::Variable>(expr.node)) {
    error(expr.span, "this is a number, not an array", std::move(hint));
  } else if (type->is_number() && !hint.empty()) {
    scope_.misuse(*variable_in(expr), in_quotes(expr.span) + " is a register, not an array",
                  std::move(hint));
  } else if (type->extent == Type::Extent::endless) {
    scope_.misuse(*variable_in(expr), in_quotes(expr.span) + " is endless, so it has no length",
                  "give it a size, which may be any expression");
  } else if (require(Type::Kind::array, expr, *type)) {
    return type;
  }
  return std::nullopt;
}

ExpressionChecker::MaybeType ExpressionChecker::resolve_length(Expr& expr, Expr argument) {
  MaybeType type = check_array(argument);
  if (!type) return type;
  if (std::holds_alternative<ast::ListOf>(argument.node)) {
    error(argument.span, "a list must be constant for 'len' to take it");
    return std::nullopt;
  }
  auto* row = std::get_if<Place>(&argument.node);
  ast::Length length{row != nullptr ? std::move(*row) : Place{*variable_in(argument)}};
  if (length.array.table && !length.array.is_element()) {
    expr.node = ast::Number{length.array.table->length_of(0, 0)};
    return ast::number_type(false);
  }
  if (type->extent == Type::Extent::fixed && has_constant_indices(length.array)) {
    length.fixed = type->shape[type->depth];
    length.array.indices.clear();
  }
  if (type->extent == Type::Extent::uneven && type->depth == 0)
    length.fixed = type->table->length_of(0, 0);
  if (length.fixed && (length.array.table || !scope_.is_parameter(length.array.variable))) {
    expr.node = ast::Number{*length.fixed};
  } else {
    expr.node = std::move(length);
  }
  return ast::number_type(false);
}

void ExpressionChecker::check_copy(const Type& target, const Expr& value, const Type& type) {
  if (!require(Type::Kind::array, value, type)) return;
  const auto size_of = [](const Type& array) {
    return array.extent == Type::Extent::fixed
               ? fmt::format("the size [{}]", fmt::join(array.own_shape(), "]["))
           : array.extent == Type::Extent::endless ? "no end"
           : array.rank() > 1                      ? "rows of different lengths"
                                                   : "one dimension";
  };
  const bool are_fixed = target.is_fixed_array() && type.is_fixed_array();
  // A length that is known only at run time is tested then. An endless array takes any.
  const bool fits =
      are_fixed ? target.own_shape() == type.own_shape()
                : target.rank() == 1 && type.rank() == 1 &&
                      (type.extent != Type::Extent::endless || target.extent == type.extent);
  if (fits && type.extent == Type::Extent::endless && type.domain != target.domain)
    error(value.span, "an endless array can be copied only to one whose elements are of its type");
  if (fits) return;
  const std::string message =
      fmt::format("this has {}, but the array that gets it has {}", size_of(type), size_of(target));
  if (const ast::Variable* variable = variable_in(value)) {
    scope_.misuse(*variable, message);
  } else {
    error(value.span, message);
  }
}

}  // namespace fractran
