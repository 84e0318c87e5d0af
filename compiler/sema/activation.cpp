// The part of Activation that deals with variables, expressions and calls.
#include "compiler/sema/activation.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "runtime/number/deadline.hpp"

namespace fractran {

using namespace ast;

Activation::Activation(Evaluator& evaluator, const std::vector<VariableInfo>& variables)
    : evaluator_(evaluator), variables_(variables) {
  own_.reserve(variables.size());
  bound_.reserve(variables.size());
  for (const VariableInfo& variable : variables) {
    const bool is_given = variable.is_parameter && variable.type.is_array();
    bound_.emplace_back(own_.emplace_back(is_given ? Type() : variable.type));
    charge(own_.back().values.size() / 16);
  }
}

std::span<Integer> Activation::slots(VariableId id) {
  Store& own = own_[id];
  return own.type.is_fixed_array() ? std::span(own.elements()) : std::span(&own.value, 1);
}

void Activation::load(const CheckedProgram& program, const std::vector<Integer>& values) {
  for (VariableId id = 0; id < own_.size() && program.slot_of(id) < values.size(); ++id) {
    const std::size_t count = id < program.interface.size() ? slots(id).size() : 1;
    std::ranges::copy(std::span(values).subspan(program.slot_of(id), count), slots(id).begin());
  }
}

// Long numbers and large arrays take long, and the budget stands for time.
void Activation::charge(const Integer& words) {
  constexpr std::size_t work_between_deadline_checks = 4096;
  if (words > evaluator_.budget_) throw EvaluationTooLong();
  const std::size_t before = evaluator_.budget_;
  evaluator_.budget_ -= static_cast<std::size_t>(words.word());
  if (before / work_between_deadline_checks != evaluator_.budget_ / work_between_deadline_checks)
    DeadlineScope::check();
}

Integer Activation::value_of(const Expr& expr) {
  return spend([&] {
    return std::visit([&](const auto& node) { return evaluate(node, expr); }, expr.node);
  });
}

Integer Activation::natural_of(const Expr& expr) {
  return held_to(Domain::natural, value_of(expr), expr.span);
}

std::string Activation::text_of(const Expr& item) {
  if (const auto* choice = std::get_if<Conditional>(&item.node))
    return text_of(choice->arm(!value_of(choice->condition()).is_zero()));
  if (!item.is_array) return value_of(item).to_string();
  const Referent array = locate(item);
  charge(array.element_count());
  return array.text();
}

Referent Activation::locate_in(Referent whole, const Place& place) {
  for (const Expr& written : place.indices) {
    const Integer index = natural_of(written);
    const std::optional<Integer> length = whole.length();
    if (length && index >= *length)
      throw RunFailure(written.span,
                       index_out_of_range(place.variable.name.text(), whole.fixed_length()));
    whole = whole[index];
  }
  return whole;
}

Referent Activation::locate(const Place& place) {
  return locate_in(place.table ? Referent(*place.table) : reference_to(place.variable), place);
}

Referent Activation::locate(const Expr& expr) {
  if (const auto* variable = std::get_if<Variable>(&expr.node)) return reference_to(*variable);
  if (const auto* place = std::get_if<Place>(&expr.node)) return locate(*place);
  const auto& list = std::get<ListOf>(expr.node);
  Referent array(array_type(number_type(expr.is_signed).domain, list.shape));
  for (std::size_t i = 0; i < list.items.size(); ++i) store(array[i], list.items[i]);
  return array;
}

void Activation::copy(const Referent& target, const Referent& source, const Span& place) {
  charge(source.is_tape() ? source.store().cells.size() : source.element_count());
  target.copy_from(source, place);
}

void Activation::store(const Referent& target, const Expr& value) {
  if (value.is_array) return copy(target, locate(value), value.span);
  if (target.store().type.kind != Type::Kind::stack)
    return target.write(value_of(value), value.span);
  // Only a core tree copies a stack, or sets one to 0.
  target.store().values =
      value.constant() != nullptr ? std::vector<Integer>() : locate(value).store().values;
}

Integer Activation::pop_from(const Variable& stack) {
  std::vector<Integer>& entries = reference_to(stack).store().values;
  if (entries.empty()) return 0;
  Integer top = std::move(entries.back());
  entries.pop_back();
  return top;
}

Integer Activation::evaluate(const Number& number, const Expr& /*expr*/) { return number.value; }

Integer Activation::evaluate(const Current& /*current*/, const Expr& /*expr*/) const {
  return current_.read();
}

Integer Activation::evaluate(const Variable& variable, const Expr& /*expr*/) {
  return reference_to(variable).read();
}

Integer Activation::evaluate(const Place& element, const Expr& /*expr*/) {
  return locate(element).read();
}

Integer Activation::evaluate(const IsEmpty& test, const Expr& /*expr*/) {
  return reference_to(test.stack).store().values.empty() ? 1 : 0;
}

Integer Activation::evaluate(const Length& length, const Expr& /*expr*/) {
  return length.fixed ? *length.fixed : locate(length.array).length().value();
}

Integer Activation::evaluate(const Old& old, const Expr& /*expr*/) {
  return locate_in(evaluator_.old_main_->bound_[old.input.variable.id], old.input).read();
}

Integer Activation::evaluate(const Popped& popped, const Expr& /*expr*/) {
  return pop_from(popped.stack);
}

Integer Activation::evaluate(const Conditional& choice, const Expr& /*expr*/) {
  return value_of(choice.arm(!value_of(choice.condition()).is_zero()));
}

Integer Activation::evaluate(const Chain& chain, const Expr& expr) {
  Integer value = evaluate_chain(expr, chain.traps && evaluator_.runs_program_,
                                 [&](const Expr& operand) { return value_of(operand); });
  charge(value.limbs());
  return value;
}

Integer Activation::evaluate(const Call& call, const Expr& /*expr*/) {
  return std::move(results_of(call).front());
}

std::vector<Integer> Activation::results_of(const Call& call) {
  const Routine& routine = *call.routine;
  Activation callee(evaluator_, routine.variables);
  // What has been copied in, and gets the parameter's last value.
  std::vector<std::pair<Referent, VariableId>> origins;
  // A proc reads its registers only once the other arguments are known, as if by reference.
  std::vector<VariableId> read_last;
  for (VariableId id = 0; id < call.arguments.size(); ++id) {
    const Expr& argument = call.arguments[id];
    const Variable* named = variable_in(argument);
    const Passing passing =
        passing_of(routine, id, argument,
                   named != nullptr ? &owner_of(*named).variables_[named->id] : nullptr);
    if (passing == Passing::copy_and_back) origins.emplace_back(locate(argument), id);
    if (passing == Passing::reference) {
      callee.bound_[id] = locate(argument);
    } else if (!routine.is_function && std::holds_alternative<Variable>(argument.node)) {
      read_last.push_back(id);
    } else {
      callee.bound_[id].write(
          passing == Passing::copy ? value_of(argument) : origins.back().first.read(),
          argument.span);
    }
  }
  for (const VariableId id : read_last)
    callee.bound_[id].take_value_of(locate(call.arguments[id]), call.arguments[id].span);
  callee.run(routine.body);
  for (const auto& [origin, id] : origins)
    origin.take_value_of(callee.bound_[id], call.arguments[id].span);
  return std::move(callee.results_);
}

}  // namespace fractran
