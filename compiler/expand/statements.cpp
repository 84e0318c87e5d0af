// The part of Expander that deals with control flow.
#include "compiler/expand/expander.hpp"

namespace fractran::expansion {

using namespace ast;

void Expander::expand(const Block& block) {
  for (const Statement& statement : block) {
    out_.statement(statement.span,
                   [&] { std::visit([&](const auto& node) { expand(node); }, statement.node); });
  }
}

void Expander::expand(const Assert& assertion) {
  Expr holds = truth(assertion.condition);
  holds.span = assertion.condition.span;
  out_.emit(Assert{std::move(holds), assertion.message});
}

void Expander::expand(const ast::Jump& jump) {
  if (!jump.tested) return out_.emit(jump);
  const View tested = locate(*jump.tested);
  Place core = tested.is_plain() ? views_.place_of(tested)
                                 : Place{out_.hold(SignedArithmetic::truth(views_.load(tested)))};
  out_.emit(ast::Jump{jump.label, std::move(core), jump.if_zero});
}

// The statements that a later condition needs end one `if`, and another begins after them. Jumps to
// the end keep a long row of such conditions flat.
void Expander::expand(const If& choice) {
  If core;
  std::optional<ast::Label> end;
  for (const Arm& arm : choice.arms) {
    Condition tested;
    Block needed = out_.capture([&] { tested = condition(arm.condition); });
    if (!needed.empty() && !core.arms.empty()) {
      if (!end) end = out_.new_label();
      for (Arm& earlier : core.arms)
        std::ranges::move(out_.capture([&] { out_.emit(ast::Jump{*end}); }),
                          std::back_inserter(earlier.body));
      out_.emit(std::exchange(core, {}));
    }
    out_.append(std::move(needed));
    core.arms.push_back({std::move(tested), expanded(arm.body)});
  }
  core.otherwise = expanded(choice.otherwise);
  out_.emit(std::move(core));
  if (end) out_.emit(*end);
}

void Expander::expand(const While& loop) {
  Condition tested;
  Block needed = out_.capture([&] { tested = condition(loop.condition); });
  if (needed.empty()) return out_.emit(While{std::move(tested), expanded(loop.body)});
  out_.repeat_while(number(1, needed.front().span), [&] {
    out_.append(std::move(needed));
    out_.when(
        std::move(tested), [] {}, [&] { out_.emit(Break{}); });
    expand(loop.body);
  });
}

void Expander::expand(const Repeat& loop) {
  out_.emit(Repeat{natural(loop.count), expanded(loop.body)});
}

void Expander::expand(const For& loop) {
  const View counter = view_of(loop.counter);
  const bool is_exposed = has_effects(loop.last) || (loop.step && has_effects(*loop.step));
  Value first;
  Value last;
  For core{.counter = counter.first, .excludes_last = loop.excludes_last};
  InOrder order(out_);
  for (const auto& [end, written] : {std::pair(&first, &loop.first), {&last, &loop.last}}) {
    order.then([&, end = end, written = written] { *end = value(*written); });
    order.wait([&, end = end] { evaluate(*end, is_exposed); });
  }
  if (loop.step) order.then([&] { core.step = natural(*loop.step); });
  if (!counter.type.is_signed()) {
    core.first = std::move(first.plus);
    core.last = std::move(last.plus);
    core.goes_down = loop.goes_down;
    core.body = expanded(loop.body);
    return out_.emit(std::move(core));
  }

  // The core loop counts the distance from the first value, which is natural.
  order.evaluate_all();
  const Span& span = loop.counter.name;
  first = numbers_.kept(numbers_.reduced(std::move(first)));
  Value width = numbers_.apply(loop.goes_down ? first : last, Operator::subtract,
                               loop.goes_down ? last : first, span);
  core.counter = out_.new_variable(span);
  core.first = number(0, span);
  core.last = joined(sum(std::move(width.plus), number(loop.excludes_last ? 0 : 1, span)),
                     Operator::subtract, std::move(width.minus));
  core.excludes_last = true;
  core.body = out_.capture([&] {
    declare(counter,
            numbers_.apply(first, loop.goes_down ? Operator::subtract : Operator::add,
                           Value::of_natural(named(core.counter)), span),
            span);
    expand(loop.body);
  });
  out_.emit(std::move(core));
}

void Expander::expand(const ForEach& loop) {
  const View array = settled(loop.array);
  const View item = view_of(loop.item);
  if (array.is_plain() && array.indices.empty())
    return out_.emit(ForEach{item.first, views_.arguments_for(array).front(), expanded(loop.body)});
  views_.for_each_element(array, [&](const View& element) {
    declare(item, views_.load(element), loop.item.name);
    expand(loop.body);
  });
}

}  // namespace fractran::expansion
