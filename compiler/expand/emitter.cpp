#include "compiler/expand/emitter.hpp"

#include "compiler/expand/layout.hpp"

namespace fractran::expansion {

using ast::Block;
using ast::Variable;

void Emitter::statement(const Span& span, const Work& work) {
  const Span outer = std::exchange(span_, span);
  const std::size_t first = block_->size();
  work();
  if (first < block_->size()) (*block_)[first].is_continuation = false;
  span_ = outer;
}

Block Emitter::capture(const Work& work) {
  Block block;
  Block* const outer = std::exchange(block_, &block);
  work();
  block_ = outer;
  return block;
}

void Emitter::append(Block block) { std::ranges::move(block, std::back_inserter(*block_)); }

Variable Emitter::new_variable(const Span& span, const ast::Type& type) {
  const ast::VariableId id = add_parts(
      {.name = span, .type = type, .is_written = true, .is_used = true, .own_name = "t"}, core_);
  for (std::uint32_t part = 0; type.is_number() && part < part_count(type); ++part)
    temporaries_.insert(id + part);
  return {span, id};
}

Variable Emitter::hold(Expr value) {
  const Variable temporary = new_variable(value.span);
  ast::Declare declaration;
  declaration.entries.push_back({temporary, std::move(value)});
  emit(std::move(declaration));
  return temporary;
}

Expr Emitter::kept(Expr value) {
  const auto* variable = std::get_if<Variable>(&value.node);
  const bool is_temporary =
      variable != nullptr && !variable->is_global && temporaries_.contains(variable->id);
  return is_temporary || value.constant() != nullptr ? std::move(value)
                                                     : named(hold(std::move(value)));
}

Expr Emitter::simple(Expr value) {
  return std::holds_alternative<Variable>(value.node) ? std::move(value) : kept(std::move(value));
}

Expr Emitter::inert(Expr value) {
  return is_inert(value) ? std::move(value) : kept(std::move(value));
}

void Emitter::assign(const Variable& target, Expr value) {
  emit(ast::Assign{{target}, std::move(value)});
}

void Emitter::require(Expr condition, std::string message, const Span& place) {
  if (condition.constant() != nullptr && !is_zero(condition)) return;
  condition.span = place;
  emit(ast::Assert{std::move(condition), std::move(message)});
}

void Emitter::when(ast::Condition condition, const Work& then, const Work& otherwise) {
  ast::If choice;
  choice.arms.push_back({std::move(condition), capture(then)});
  if (otherwise) choice.otherwise = capture(otherwise);
  emit(std::move(choice));
}

void Emitter::repeat_while(ast::Condition condition, const Work& pass) {
  emit(ast::While{std::move(condition), capture(pass)});
}

void Emitter::count_to(Expr count, const std::function<void(const Expr&)>& pass) {
  const Variable counter = new_variable(count.span);
  emit(ast::For{counter, number(0, counter.name), std::move(count),
                capture([&] { pass(named(counter)); }), true});
}

void InOrder::then(const Emitter::Work& work) {
  if (waiting_.empty()) return work();
  Block needed = out_.capture(work);
  if (!needed.empty()) evaluate_all();
  out_.append(std::move(needed));
}

void InOrder::evaluate_all() {
  for (const Emitter::Work& evaluate : std::exchange(waiting_, {})) evaluate();
}

ast::Take taking(std::initializer_list<Variable> registers) {
  ast::Take take;
  for (const Variable& reg : registers) {
    take.written.push_back(named(reg));
    take.parts.push_back({{reg}, 1});
  }
  return take;
}

}  // namespace fractran::expansion
