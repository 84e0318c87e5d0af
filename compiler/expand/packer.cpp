#include "compiler/expand/packer.hpp"

#include "compiler/expand/statement_parts.hpp"

namespace fractran::expansion {

using namespace ast;

namespace {

std::vector<Expr>* parts_to_change(Expr& expr) {
  return const_cast<std::vector<Expr>*>(expr.parts());
}

bool is_current(const Expr& expr) { return std::holds_alternative<Current>(expr.node); }

void replace_current(Expr& expr, const Expr& value) {
  if (is_current(expr)) {
    expr.node = value.node;
  } else if (std::vector<Expr>* parts = parts_to_change(expr)) {
    for (Expr& part : *parts) replace_current(part, value);
  }
}

// The element that is passed at this position, if it gets the parameter's last value.
Place* element_copied_back(Call& call, std::size_t position) {
  auto* place = std::get_if<Place>(&call.arguments[position].node);
  const bool goes_back = place != nullptr && !place->table && !call.routine->is_function &&
                         call.routine->variables[position].is_written;
  return goes_back ? place : nullptr;
}

}  // namespace

const Shape& Packer::shape_of(const Variable& array) const {
  return (array.is_global ? main_ : routine_).variables[array.id].type.shape;
}

bool Packer::is_packed(const Variable& variable) const {
  return packed_.contains(key_in(routine_, main_, variable));
}

bool Packer::is_packed(const Place& place) const {
  return !place.table && is_packed(place.variable);
}

bool Packer::takes_packed(const Condition& condition) const {
  const auto* take = std::get_if<Take>(&condition);
  return take != nullptr && std::ranges::any_of(take->parts, [&](const Take::Part& part) {
           return is_packed(part.place);
         });
}

void Packer::settle(Place& place) {
  for (std::size_t i = 0; i < place.indices.size(); ++i)
    place.indices[i] = out_.kept(access_.checked(std::move(place.indices[i]),
                                                 shape_of(place.variable)[i], place.variable.name));
}

PackedElement Packer::settled_element(const Place& place) const {
  const Shape& shape = shape_of(place.variable);
  const Span& name = place.variable.name;
  Expr offset = number(0, name);
  std::size_t stride = element_count(shape);
  for (std::size_t i = 0; i < shape.size(); ++i) {
    stride /= shape[i];
    offset = sum(std::move(offset), product(place.indices[i], number(stride, name)));
  }
  return {place.variable, element_count(shape), std::move(offset)};
}

PackedElement Packer::checked_element(Place place) {
  for (std::size_t i = 0; i < place.indices.size(); ++i)
    place.indices[i] = access_.checked(std::move(place.indices[i]), shape_of(place.variable)[i],
                                       place.variable.name);
  return settled_element(place);
}

Expr Packer::load(const Place& place) {
  return is_packed(place) ? access_.load(settled_element(place)) : Expr{place, place.variable.name};
}

void Packer::store(const Place& place, Expr value) {
  if (is_packed(place)) return out_.emit(access_.store(settled_element(place), std::move(value)));
  out_.emit(Assign{place, std::move(value)});
}

void Packer::rewrite_block(Block& block) {
  Block rewritten;
  for (Statement& statement : block) {
    rewrite_parts(statement);
    Block steps = out_.capture([&] {
      out_.statement(statement.span,
                     [&] { std::visit([&](auto& node) { rewrite(node); }, statement.node); });
    });
    steps.front().is_continuation = statement.is_continuation;
    std::ranges::move(steps, std::back_inserter(rewritten));
  }
  block = std::move(rewritten);
}

void Packer::rewrite_reads(Expr& expr) {
  if (std::vector<Expr>* parts = parts_to_change(expr)) {
    for (Expr& part : *parts) rewrite_reads(part);
  }
  if (auto* place = std::get_if<Place>(&expr.node); place != nullptr && is_packed(*place))
    expr.node = access_.load(checked_element(std::move(*place))).node;
}

void Packer::rewrite_parts(Statement& statement) {
  auto* call = std::get_if<Call>(&statement.node);
  if (call == nullptr) {
    return for_each_part(
        statement, [&](Expr& expr) { rewrite_reads(expr); },
        [&](Block& inner) { rewrite_block(inner); });
  }
  for (std::size_t i = 0; i < call->arguments.size(); ++i) {
    if (Place* element = element_copied_back(*call, i)) {
      for (Expr& index : element->indices) rewrite_reads(index);
    } else {
      rewrite_reads(call->arguments[i]);
    }
  }
}

void Packer::rewrite(Assign& assign) {
  if (!is_packed(assign.target)) return out_.emit(std::move(assign));
  PackedElement element = checked_element(std::move(assign.target));
  if (contains(assign.value, is_current)) {
    element.offset = out_.kept(std::move(element.offset));
    replace_current(assign.value, access_.load(element));
  }
  out_.emit(access_.store(std::move(element), std::move(assign.value)));
}

void Packer::rewrite(AssignSeveral& assign) {
  if (std::ranges::none_of(assign.targets, [&](const Place& target) { return is_packed(target); }))
    return out_.emit(std::move(assign));
  for (Place& target : assign.targets) settle(target);
  for (Expr& value : assign.values) value = named(out_.hold(std::move(value)));
  for (std::size_t i = 0; i < assign.targets.size(); ++i)
    store(assign.targets[i], std::move(assign.values[i]));
}

void Packer::rewrite(Pop& pop) {
  if (!is_packed(pop.target)) return out_.emit(std::move(pop));
  settle(pop.target);
  const Variable top = out_.hold(number(0, pop.stack.name));
  out_.emit(Pop{pop.stack, {top}});
  store(pop.target, named(top));
}

void Packer::rewrite(ast::Jump& jump) {
  if (jump.tested && is_packed(*jump.tested))
    jump.tested = Place{out_.hold(access_.load(checked_element(std::move(*jump.tested))))};
  out_.emit(std::move(jump));
}

// If one element has to be copied back here, all are, so that they go in their order.
void Packer::rewrite(Call& call) {
  bool copies_back = false;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Place* element = element_copied_back(call, i);
    copies_back = copies_back || (element != nullptr && is_packed(*element));
  }
  std::vector<std::pair<Place, Variable>> carriers;
  for (std::size_t i = 0; copies_back && i < call.arguments.size(); ++i) {
    Expr& argument = call.arguments[i];
    if (Place* element = element_copied_back(call, i)) {
      settle(*element);
      carriers.emplace_back(*element, out_.hold(load(*element)));
      argument = named(carriers.back().second);
    } else if (!argument.table() && !is_inert(argument)) {
      argument = named(out_.hold(std::move(argument)));
    }
  }
  out_.emit(std::move(call));
  for (const auto& [element, carrier] : carriers) store(element, named(carrier));
}

void Packer::rewrite(ForEach& loop) {
  const auto* array = std::get_if<Variable>(&loop.array.node);
  if (array == nullptr || !is_packed(*array)) return out_.emit(std::move(loop));
  const std::size_t length = element_count(shape_of(*array));
  out_.count_to(number(length, array->name), [&](const Expr& offset) {
    Declare item;
    item.entries.push_back({loop.item, access_.load({*array, length, offset})});
    out_.emit(std::move(item));
    out_.append(std::move(loop.body));
  });
}

// A `take` that needs statements ends one `if`, and another begins after them.
void Packer::rewrite(If& choice) {
  If part;
  std::optional<ast::Label> end;
  for (Arm& arm : choice.arms) {
    if (takes_packed(arm.condition)) {
      if (!end && !part.arms.empty()) end = out_.new_label();
      for (Arm& earlier : part.arms)
        std::ranges::move(out_.capture([&] { out_.emit(ast::Jump{end.value()}); }),
                          std::back_inserter(earlier.body));
      if (!part.arms.empty()) out_.emit(std::exchange(part, {}));
      arm.condition = take_now(std::get<Take>(std::move(arm.condition)));
    }
    part.arms.push_back(std::move(arm));
  }
  part.otherwise = std::move(choice.otherwise);
  out_.emit(std::move(part));
  if (end) out_.emit(*end);
}

void Packer::rewrite(While& loop) {
  if (!takes_packed(loop.condition)) return out_.emit(std::move(loop));
  Take& take = std::get<Take>(loop.condition);
  out_.repeat_while(number(1, take.written.front().span), [&] {
    out_.when(
        take_now(std::move(take)), [] {}, [&] { out_.emit(Break{}); });
    out_.append(std::move(loop.body));
  });
}

// Two parts may be the same element. So each bit is taken if it can be, and given back unless all
// the other parts can be too.
Expr Packer::take_now(Take take) {
  const Span span = take.written.front().span;
  for (Take::Part& part : take.parts) settle(part.place);
  std::vector<std::pair<Place, Expr>> taken;
  Take rest{take.written};
  Expr count = number(0, span);
  for (Take::Part& part : take.parts) {
    if (!is_packed(part.place)) {
      rest.parts.push_back(std::move(part));
    } else if (!part.amount.is_zero()) {
      const Expr is_taken =
          out_.kept(joined(load(part.place), Operator::greater_equal, number(part.amount, span)));
      out_.when(is_taken, [&] { store(part.place, number(0, span)); });
      count = sum(std::move(count), is_taken);
      taken.emplace_back(std::move(part.place), is_taken);
    }
  }
  if (taken.size() == 1 && rest.parts.empty()) return count;

  const Variable holds = out_.hold(joined(count, Operator::equal, number(taken.size(), span)));
  out_.when(named(holds), [&] {
    out_.when(
        std::move(rest), [] {}, [&] { out_.assign(holds, number(0, span)); });
  });
  for (const auto& bit : taken)
    out_.when(joined(bit.second, Operator::greater, named(holds)),
              [&] { store(bit.first, number(1, span)); });
  return named(holds);
}

}  // namespace fractran::expansion
