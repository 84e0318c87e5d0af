#include "compiler/expand/views.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "runtime/assert.hpp"

namespace fractran::expansion {

using ast::Place;
using ast::Type;

namespace {

bool is_uneven(const View& view) { return view.type.extent == Type::Extent::uneven; }

// Of a row of an uneven table.
Expr row_number(const View& view) {
  return view.indices.empty() ? number(0, view.first.name) : view.indices.front();
}

Expr entry_of(const ast::SharedTable& table, Expr index) {
  const Span span = index.span;
  if (const Integer* known = index.constant(); known != nullptr && *known < table->values.size())
    return number(table->values[static_cast<std::size_t>(known->word())], span);
  return {Place{{span}, {std::move(index)}, table}, span};
}

Expr as_expression(Place place) {
  const Span span = place.variable.name;
  if (!place.table && !place.is_element()) return named(place.variable);
  return {std::move(place), span};
}

}  // namespace

View View::of_variable(const ast::Variable& first_part, Type type) {
  View view{std::move(type), first_part};
  if (view.type.extent == Type::Extent::uneven) view.table = view.type.table;
  for (std::uint32_t i = 0; i < index_parts(view.type); ++i)
    view.indices.push_back(named(view.part(value_parts(view.type) + i)));
  return view;
}

View View::of_table(const Span& name, const ast::SharedTable& table) {
  return {type_of(table), {name}, table};
}

Expr Views::start_of(const View& table, std::size_t depth, Expr row) {
  return entry_of(expansion_.starts_of(table.table, depth), std::move(row));
}

Expr Views::length(const View& array) {
  const Span& span = array.first.name;
  if (array.type.is_tape()) return named(length_part(array));
  if (!is_uneven(array)) return number(array.type.shape[array.type.depth], span);
  return joined(start_of(array, array.type.depth, sum(row_number(array), number(1, span))),
                Operator::subtract, start_of(array, array.type.depth, row_number(array)));
}

View Views::item(View array, Expr index) {
  if (is_uneven(array)) {
    array.indices = {
        out_.kept(sum(start_of(array, array.type.depth, row_number(array)), std::move(index)))};
  } else {
    array.indices.push_back(std::move(index));
  }
  ++array.type.depth;
  return array;
}

void Views::settle(View& view) {
  for (Expr& written : std::exchange(view.unchecked, {})) {
    const Span place = written.span;
    Expr index = out_.kept(std::move(written));
    if (view.type.extent != Type::Extent::endless) {
      const bool is_fixed = view.type.extent == Type::Extent::fixed;
      out_.require(joined(index, Operator::less, length(view)),
                   index_out_of_range(
                       view.first.name.text(),
                       is_fixed ? std::optional(view.type.shape[view.type.depth]) : std::nullopt),
                   place);
    }
    view = item(std::move(view), std::move(index));
  }
}

Place Views::place_of(const View& view, std::uint32_t sign) {
  Place place{view.table ? view.first : view.part(sign), view.indices};
  if (view.table) place.table = expansion_.values_of(view.table, sign > 0);
  place.indices.insert(place.indices.end(), view.unchecked.begin(), view.unchecked.end());
  return place;
}

ast::Variable Views::reach(const View& element, std::uint32_t sign) {
  const Span& name = element.first.name;
  ast::Call call{name, {}, &expansion_.tape_mover(name)};
  for (std::uint32_t part = 0; part < tape_parts; ++part)
    call.arguments.push_back(named(element.part(sign * tape_parts + part)));
  call.arguments.push_back(element.indices.front());
  out_.emit(std::move(call));
  return element.part(sign * tape_parts + tape_cell);
}

Value Views::load(View view) {
  FRACTRAN_ASSERT(view.rank() == 0, "only a number is loaded");
  if (view.type.is_signed() || view.type.extent != Type::Extent::fixed) settle(view);
  const auto size = [&](std::uint32_t sign) {
    return view.type.is_tape() ? out_.kept(named(reach(view, sign)))
                               : as_expression(place_of(view, sign));
  };
  if (!view.type.is_signed()) return Value::of_natural(size(0));
  return {out_.inert(size(0)), out_.inert(size(1)), true};
}

void Views::store(const View& target, Value value, const Span& place) {
  if (target.type.is_number() && target.type.is_signed()) {
    out_.emit(ast::AssignSeveral{{{target.part(0)}, {target.part(1)}},
                                 {std::move(value.plus), std::move(value.minus)}});
    if (!value.is_reduced) numbers_.reduce(target.part(0), target.part(1));
    return;
  }
  // A call in the value could move a tape's head, or see one sign stored without the other.
  if (target.type.is_tape() || target.type.is_signed()) value = numbers_.inert(std::move(value));
  std::vector<Expr> parts = numbers_.parts(std::move(value), target.type.domain, place);
  for (std::uint32_t sign = 0; sign < parts.size(); ++sign) {
    Place part = target.type.is_tape() ? Place{reach(target, sign)} : place_of(target, sign);
    out_.emit(ast::Assign{std::move(part), std::move(parts[sign])});
  }
}

void Views::copy(const View& target, const View& source, const Span& place) {
  const bool is_endless = target.type.extent == Type::Extent::endless;
  if (!is_endless)
    out_.require(joined(length(target), Operator::equal, length(source)), other_length_message,
                 place);
  const bool are_alike =
      target.type.is_tape() && source.type.is_tape() && target.type.domain == source.type.domain;
  for (std::uint32_t part = 0; (are_alike || is_endless) && part < value_parts(target.type); ++part)
    out_.assign(target.part(part), are_alike ? named(source.part(part)) : number(0, place));
  if (are_alike) return;
  out_.count_to(length(source), [&](const Expr& index) {
    const View from = item(source, index);
    if (from.rank() > 0) return copy(item(target, index), from, place);
    store(item(target, index), load(from), place);
  });
}

void Views::for_each_element(const View& array, const std::function<void(const View&)>& pass) {
  const Span& span = array.first.name;
  if (array.rank() == 1 && !is_uneven(array))
    return out_.count_to(length(array), [&](const Expr& index) { pass(item(array, index)); });

  // One loop for all dimensions, so that `break` leaves them all.
  View element = array;
  element.type.depth += array.rank();
  if (is_uneven(array)) {
    Expr first = row_number(array);
    Expr end = sum(first, number(1, span));
    for (std::size_t depth = array.type.depth; depth < element.type.depth; ++depth) {
      first = out_.kept(start_of(array, depth, std::move(first)));
      end = out_.kept(start_of(array, depth, std::move(end)));
    }
    return out_.count_to(joined(std::move(end), Operator::subtract, first),
                         [&](const Expr& offset) {
                           element.indices = {sum(first, offset)};
                           pass(element);
                         });
  }
  const Shape shape = array.type.own_shape();
  out_.count_to(number(element_count(shape), span), [&](const Expr& offset) {
    std::size_t stride = element_count(shape);
    for (const std::size_t size : shape) {
      stride /= size;
      element.indices.push_back(joined(joined(offset, Operator::divide, number(stride, span)),
                                       Operator::remainder, number(size, span)));
    }
    pass(element);
  });
}

std::vector<Expr> Views::arguments_for(const View& array) {
  std::vector<Expr> arguments;
  for (std::uint32_t part = 0; part < value_parts(array.type); ++part) {
    Expr& whole = arguments.emplace_back(named(array.part(part)));
    if (array.table)
      whole.node = Place{array.first, {}, expansion_.values_of(array.table, part > 0)};
    whole.is_array = array.type.is_fixed_array();
  }
  if (array.type.extent == Type::Extent::run_time) arguments.push_back(named(length_part(array)));
  arguments.insert(arguments.end(), array.indices.begin(), array.indices.end());
  return arguments;
}

Expr Views::is_text(const View& row) {
  Expr position = row_number(row);
  for (std::size_t depth = 1; depth < row.indices.size(); ++depth)
    position = sum(product(std::move(position), number(row.type.shape[depth], row.first.name)),
                   row.indices[depth]);
  return entry_of(expansion_.text_rows_of(row.type.table), std::move(position));
}

void Views::declare(const View& variable, std::vector<Expr> values) {
  ast::Declare declaration;
  for (std::uint32_t part = 0; part < part_count(variable.type); ++part) {
    ast::Declare::Entry& entry =
        declaration.entries.emplace_back(ast::Declare::Entry{variable.part(part)});
    if (part < values.size()) entry.value = std::move(values[part]);
  }
  out_.emit(std::move(declaration));
}

View Views::new_variable(const Span& span, const Type& type) {
  View view = View::of_variable(out_.new_variable(span, type), type);
  declare(view);
  return view;
}

}  // namespace fractran::expansion
