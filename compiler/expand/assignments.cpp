// The part of Expander that deals with what changes a variable.
#include "compiler/expand/expander.hpp"

namespace fractran::expansion {

using namespace ast;

void Expander::set_up(VariableId id, const Expr& value) {
  const View variable = view_of({routine_.source->variables[id].name, id});
  if (value.is_array) return store(variable, value);
  std::vector<Expr> parts = numbers_.parts(this->value(value), variable.type.domain, value.span);
  for (std::uint32_t sign = 0; sign < parts.size(); ++sign)
    out_.assign(variable.part(sign),
                joined(named(variable.part(sign)), Operator::add, std::move(parts[sign])));
}

void Expander::store(const View& target, const Expr& value) {
  if (value.is_array) return views_.copy(target, settled(value), value.span);
  views_.store(target, this->value(value), value.span);
}

void Expander::expand(const Assign& assign) {
  View target = locate(assign.target);
  if (target.is_plain() && target.rank() == 0) {
    // If the value needs statements, the indices have to be evaluated before those.
    Expr core;
    Block needed =
        out_.capture([&] { core = numbers_.natural(value(assign.value), assign.value.span); });
    if (needed.empty() || !assign.target.is_element()) {
      out_.append(std::move(needed));
      return out_.emit(Assign{views_.place_of(target), std::move(core)});
    }
  }
  views_.settle(target);
  current_ = target;
  store(target, assign.value);
  current_.reset();
}

// A copy of an array, which later statements leave alone.
View Expander::snapshot(const Expr& array) {
  View source = settled(array);
  if (source.type.is_constant || std::holds_alternative<ListOf>(array.node)) return source;
  View copy = views_.new_variable(
      array.span, source.type.is_tape() ? source.type
                                        : array_type(source.type.domain, source.type.own_shape()));
  if (source.type.extent == Type::Extent::run_time)
    out_.assign(Views::length_part(copy), views_.length(source));
  views_.copy(copy, source, array.span);
  return copy;
}

void Expander::expand(const AssignSeveral& assign) {
  const std::size_t count = assign.targets.size();
  std::vector<View> targets(count);
  std::vector<Value> numbers(count);
  std::vector<std::optional<View>> arrays(count);
  InOrder order(out_);
  for (std::size_t i = 0; i < count; ++i) {
    order.then([&] { targets[i] = locate(assign.targets[i]); });
    order.wait([&, i] { views_.settle(targets[i]); });
  }
  for (std::size_t i = 0; i < assign.values.size(); ++i) {
    const Expr& written = assign.values[i];
    order.then([&] {
      if (assign.values.size() < count) {
        numbers = results(std::get<Call>(written.node), written.span);
      } else if (written.is_array) {
        arrays[i] = snapshot(written);
      } else {
        numbers[i] = value(written);
      }
    });
    order.wait([&, i] { evaluate(numbers[i], true); });
  }

  const auto is_plain_number = [](const View& target) {
    return target.is_plain() && target.rank() == 0;
  };
  if (std::ranges::all_of(targets, is_plain_number) &&
      std::ranges::all_of(numbers, &Value::is_natural)) {
    AssignSeveral core;
    for (const View& target : targets) core.targets.push_back(views_.place_of(target));
    for (Value& number : numbers) core.values.push_back(std::move(number.plus));
    return out_.emit(std::move(core));
  }
  order.evaluate_all();
  for (std::size_t i = 0; i < count; ++i) {
    const Span& place = assign.values[std::min(i, assign.values.size() - 1)].span;
    if (const std::optional<View>& array = arrays[i]) {
      views_.copy(targets[i], *array, place);
    } else {
      views_.store(targets[i], std::move(numbers[i]), place);
    }
  }
}

void Expander::declare(const View& variable, Value value, const Span& place) {
  if (!variable.type.is_signed())
    return views_.declare(variable, numbers_.parts(std::move(value), variable.type.domain, place));
  // A call in the value may read a top-level register that is declared again.
  evaluate(value, false);
  views_.declare(variable, {std::move(value.plus), std::move(value.minus)});
  if (!value.is_reduced) numbers_.reduce(variable.part(0), variable.part(1));
}

void Expander::expand(const Declare& declaration) {
  for (const Declare::Entry& entry : declaration.entries) {
    const View variable = view_of(entry.variable);
    if (entry.value && !entry.value->is_array) {
      declare(variable, value(*entry.value), entry.value->span);
      continue;
    }
    std::optional<Expr> length;
    if (variable.type.extent == Type::Extent::run_time)
      length = out_.kept(natural(entry.sizes.front()));
    const std::optional<View> first =
        entry.value ? std::optional(settled(*entry.value)) : std::nullopt;
    views_.declare(variable);
    if (length) out_.assign(Views::length_part(variable), std::move(*length));
    if (first && entry.value) views_.copy(variable, *first, entry.value->span);
  }
  if (!declaration.shared_value) return;
  const Expr& call = *declaration.shared_value;
  std::vector<Value> all = results(std::get<Call>(call.node), call.span);
  for (std::size_t i = 0; i < all.size(); ++i)
    views_.store(view_of(declaration.entries[i].variable), std::move(all[i]), call.span);
}

void Expander::expand(const Push& push) {
  const View stack = view_of(push.stack);
  std::vector<Expr> parts = numbers_.parts(value(push.value), stack.type.domain, push.value.span);
  for (std::uint32_t sign = 0; sign < parts.size(); ++sign)
    out_.emit(Push{stack.part(sign), std::move(parts[sign])});
}

void Expander::expand(const Pop& pop) {
  View target = locate(pop.target);
  const View stack = view_of(pop.stack);
  if (target.is_plain() && !stack.type.is_signed())
    return out_.emit(Pop{stack.first, views_.place_of(target)});
  views_.settle(target);
  views_.store(target, popped(pop.stack), pop.target.variable.name);
}

void Expander::expand(const ast::Read& read) {
  View target = locate(read.target);
  if (target.is_plain()) return out_.emit(ast::Read{views_.place_of(target), read.is_character});
  views_.settle(target);
  const Span& name = read.target.variable.name;
  const Variable given = out_.hold(number(0, name));
  out_.emit(ast::Read{{given}, read.is_character});
  views_.store(target, Value::of_natural(named(given)), name);
}

// A signed number holds an amount just if its positive part does.
Condition Expander::condition(const Condition& written) {
  if (const auto* expr = std::get_if<Expr>(&written)) {
    Expr core = truth(*expr);
    core.span = expr->span;
    return core;
  }
  const Take& take = std::get<Take>(written);
  std::vector<View> places(take.parts.size());
  InOrder order(out_);
  for (std::size_t i = 0; i < places.size(); ++i) {
    order.then([&] { places[i] = locate(take.parts[i].place); });
    order.wait([&, i] { views_.settle(places[i]); });
  }
  if (std::ranges::any_of(places, [](const View& place) { return place.type.is_tape(); })) {
    order.evaluate_all();
    return take_one_by_one(take, places);
  }
  Take core{{number(0, take.written.front().span)}};
  for (std::size_t i = 0; i < places.size(); ++i)
    core.parts.push_back({views_.place_of(places[i]), take.parts[i].amount});
  return core;
}

// Two parts may be the same element. So each is taken if it can be, and given back if not all were.
Expr Expander::take_one_by_one(const Take& take, const std::vector<View>& places) {
  const Span& span = take.written.front().span;
  const auto change = [&](std::size_t i, Operator op) {
    Value changed = numbers_.apply(numbers_.inert(views_.load(places[i])), op,
                                   Value::of_constant(take.parts[i].amount, span), span);
    views_.store(places[i], std::move(changed), span);
  };
  std::vector<Variable> is_taken;
  Expr count = number(0, span);
  for (std::size_t i = 0; i < places.size(); ++i) {
    is_taken.push_back(out_.hold(joined(views_.load(places[i]).plus, Operator::greater_equal,
                                        number(take.parts[i].amount, span))));
    out_.when(named(is_taken[i]), [&] { change(i, Operator::subtract); });
    count = sum(std::move(count), named(is_taken[i]));
  }
  Expr are_all_taken =
      out_.kept(joined(std::move(count), Operator::equal, number(places.size(), span)));
  if (places.size() == 1) return are_all_taken;
  out_.when(joined(are_all_taken, Operator::equal, number(0, span)), [&] {
    for (std::size_t i = 0; i < places.size(); ++i)
      out_.when(named(is_taken[i]), [&] { change(i, Operator::add); });
  });
  return are_all_taken;
}

}  // namespace fractran::expansion
