// The part of Activation that runs statements.
#include "compiler/sema/activation.hpp"
#include "compiler/sema/arithmetic.hpp"

namespace fractran {

using namespace ast;
using Flow = Activation::Flow;

Flow Activation::run(const Block& block) {
  for (auto statement = block.begin(); statement != block.end(); ++statement) {
    const Flow flow = spend([&] {
      span_ = statement->span;
      return std::visit([&](const auto& node) { return execute(node); }, statement->node);
    });
    if (flow == Flow::onward) continue;
    if (flow != Flow::jumped) return flow;
    statement = std::ranges::find_if(block, [&](const Statement& other) {
      const auto* label = std::get_if<ast::Label>(&other.node);
      return label != nullptr && label->id == jump_target_;
    });
    if (statement == block.end()) return flow;
  }
  return Flow::onward;
}

bool Activation::holds(const Condition& condition) {
  if (const auto* expr = std::get_if<Expr>(&condition)) return !value_of(*expr).is_zero();
  std::vector<std::pair<Referent, const Integer*>> parts;
  for (const auto& [place, amount] : std::get<Take>(condition).parts)
    parts.emplace_back(locate(place), &amount);
  for (const auto& [place, amount] : parts) place.number() -= *amount;
  const auto falls_short = [](const auto& part) {
    return part.second->is_positive() && part.first.read().is_negative();
  };
  if (std::ranges::none_of(parts, falls_short)) return true;
  for (const auto& [place, amount] : parts) place.number() += *amount;
  return false;
}

template <class GoesOn>
Flow Activation::run_loop(const Block& body, const GoesOn& goes_on) {
  while (spend(goes_on)) {
    const Flow flow = run(body);
    if (flow == Flow::broke) break;
    if (flow == Flow::returned || flow == Flow::jumped) return flow;
  }
  return Flow::onward;
}

Flow Activation::execute(const Assign& assign) {
  current_ = locate(assign.target);
  store(current_, assign.value);
  return Flow::onward;
}

Flow Activation::execute(const AssignSeveral& assign) {
  std::vector<Referent> targets;
  for (const Place& target : assign.targets) targets.push_back(locate(target));
  if (assign.values.size() < targets.size()) {
    const Expr& call = assign.values.front();
    const std::vector<Integer> results = results_of(std::get<Call>(call.node));
    for (std::size_t i = 0; i < targets.size(); ++i) targets[i].write(results[i], call.span);
    return Flow::onward;
  }
  std::vector<std::variant<Integer, Referent>> values;
  for (const Expr& value : assign.values) {
    if (!value.is_array) values.emplace_back(value_of(value));
    if (value.is_array) values.emplace_back(locate(value).snapshot());
  }
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const Expr& value = assign.values[i];
    if (!value.is_array) targets[i].write(std::get<Integer>(values[i]), value.span);
    if (value.is_array) copy(targets[i], std::get<Referent>(values[i]), value.span);
  }
  return Flow::onward;
}

void Activation::declare(const Declare::Entry& entry) {
  const Referent& declared = reference_to(entry.variable);
  Store& held = declared.store();
  if (entry.value && !entry.value->is_array) return store(declared, *entry.value);
  const bool has_length = held.type.extent == Type::Extent::run_time;
  Integer length = has_length ? natural_of(entry.sizes.front()) : 0;
  const std::optional<Referent> first =
      entry.value ? std::optional(locate(*entry.value)) : std::nullopt;
  charge(held.size() / 16);
  held.clear();
  held.value = std::move(length);
  if (first && entry.value) copy(declared, *first, entry.value->span);
}

Flow Activation::execute(const Declare& declaration) {
  for (const Declare::Entry& entry : declaration.entries) declare(entry);
  if (!declaration.shared_value) return Flow::onward;
  const Expr& call = *declaration.shared_value;
  const std::vector<Integer> results = results_of(std::get<Call>(call.node));
  for (std::size_t i = 0; i < results.size(); ++i)
    reference_to(declaration.entries[i].variable).write(results[i], call.span);
  return Flow::onward;
}

Flow Activation::execute(const ast::Jump& jump) {
  if (jump.tested && locate(*jump.tested).read().is_zero() != jump.if_zero) return Flow::onward;
  jump_target_ = jump.label.id;
  return Flow::jumped;
}

Flow Activation::execute(const If& choice) {
  for (const Arm& arm : choice.arms) {
    if (holds(arm.condition)) return run(arm.body);
  }
  return run(choice.otherwise);
}

Flow Activation::execute(const While& loop) {
  return run_loop(loop.body, [&] { return holds(loop.condition); });
}

Flow Activation::execute(const Repeat& loop) {
  Integer left = natural_of(loop.count);
  return run_loop(loop.body, [&] { return !(left -= 1).is_negative(); });
}

Flow Activation::execute(const For& loop) {
  Integer next = value_of(loop.first);
  const Integer last = value_of(loop.last);
  const Integer step = loop.step ? natural_of(*loop.step) : 1;
  if (step.is_zero()) throw RunFailure(loop.step.value().span, zero_step_message);
  return run_loop(loop.body, [&] {
    if ((loop.goes_down ? next < last : next > last) || (loop.excludes_last && next == last))
      return false;
    reference_to(loop.counter).number() =
        std::exchange(next, loop.goes_down ? next - step : next + step);
    return true;
  });
}

Flow Activation::execute(const ForEach& loop) {
  const Referent array = locate(loop.array);
  const Integer count = array.element_count();
  Integer next = 0;
  return run_loop(loop.body, [&] {
    if (next == count) return false;
    reference_to(loop.item).number() = array.element(next).read();
    next += 1;
    return true;
  });
}

Flow Activation::execute(const Return& statement) {
  for (const Expr& value : statement.values) {
    const auto* call = std::get_if<Call>(&value.node);
    if (call != nullptr && call->routine->signed_results.size() > 1) {
      results_ = results_of(*call);
    } else {
      results_.push_back(value_of(value));
    }
  }
  for (std::size_t i = 0; statement.domain && i < results_.size(); ++i)
    held_to(*statement.domain, results_[i],
            statement.values[std::min(i, statement.values.size() - 1)].span);
  return Flow::returned;
}

Flow Activation::execute(const Assert& assertion) {
  if (value_of(assertion.condition).is_zero())
    throw RunFailure(assertion.condition.span, assertion.message);
  return Flow::onward;
}

Flow Activation::execute(const Call& call) {
  results_of(call);
  return Flow::onward;
}

Flow Activation::execute(const ast::Write& write) {
  for (const PrintItem& item : write.items) {
    const auto* text = std::get_if<std::string>(&item);
    evaluator_.console_.write(text != nullptr ? *text : text_of(std::get<Expr>(item)));
  }
  return Flow::onward;
}

Flow Activation::execute(const PutCharacter& put) {
  evaluator_.console_.write(character_text(natural_of(put.code), span_));
  return Flow::onward;
}

Flow Activation::execute(const ast::Read& read) {
  Input& input = evaluator_.input_;
  const Referent target = locate(read.target);
  target.write((read.is_character ? input.character(span_) : input.integer(span_)).value_or(0),
               read.target.variable.name);
  return Flow::onward;
}

Flow Activation::execute(const Push& push) {
  Store& stack = reference_to(push.stack).store();
  Integer value = held_to(stack.type.domain, value_of(push.value), push.value.span);
  stack.values.push_back(std::move(value));
  return Flow::onward;
}

Flow Activation::execute(const Pop& pop) {
  const Referent target = locate(pop.target);
  target.write(pop_from(pop.stack), pop.target.variable.name);
  return Flow::onward;
}

}  // namespace fractran
