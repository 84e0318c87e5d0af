// The part of ChartFrame that deals with variables, expressions and calls.
#include "compiler/sema/arithmetic.hpp"
#include "compiler/sema/storage.hpp"
#include "prover/source/chart_frame.hpp"
#include "prover/source/operators.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran::prover {
namespace {

bool has_call(const ast::Expr& expr) {
  return contains(
      expr, [](const ast::Expr& part) { return std::holds_alternative<ast::Call>(part.node); });
}

}  // namespace

ChartFrame& ChartFrame::owner_of(const ast::Variable& variable) {
  if (!variable.is_global) return *this;
  if (top_ == nullptr) refuse("uses a register of the top level");
  return *top_;
}

Slot ChartFrame::own_slot(ast::VariableId id) {
  const ast::VariableInfo& variable = routine_.variables[id];
  if (!variable.type.is_number()) refuse("uses an array or a stack");
  std::optional<Slot>& slot = slots_[id];
  if (!slot) slot = pen_.add_slot(variable.register_name(), variable.type.domain);
  return *slot;
}

Slot ChartFrame::slot_of(const ast::Place& place) {
  if (place.table || place.is_element()) refuse("uses an array or a stack");
  return slot_of(place.variable);
}

Operand ChartFrame::value(const ast::Expr& expr) {
  if (const Integer* constant = expr.constant()) return *constant;
  if (const auto* variable = std::get_if<ast::Variable>(&expr.node)) return slot_of(*variable);
  if (const auto* place = std::get_if<ast::Place>(&expr.node)) return slot_of(*place);
  if (const auto* call = std::get_if<ast::Call>(&expr.node)) return results_of(*call).front();
  if (const auto* choice = std::get_if<ast::Conditional>(&expr.node))
    return choice_value(*choice, expr.is_signed);
  if (std::holds_alternative<ast::Current>(expr.node)) return current_;
  if (std::holds_alternative<ast::Chain>(expr.node)) return chain_value(expr);
  refuse("uses an array or a stack");
}

Operand ChartFrame::natural(const ast::Expr& expr) {
  Operand found = value(expr);
  pen_.hold_to(ast::Domain::natural, found);
  return found;
}

Operand ChartFrame::choice_value(const ast::Conditional& choice, bool is_signed) {
  const Slot result = pen_.add_temporary(is_signed);
  const Mark otherwise = pen_.add_mark();
  const Mark end = pen_.add_mark();
  pen_.jump_if_zero(value(choice.condition()), otherwise);
  pen_.copy(result, value(choice.arm(true)));
  pen_.jump(end);
  pen_.place(otherwise);
  pen_.copy(result, value(choice.arm(false)));
  pen_.place(end);
  return result;
}

Operand ChartFrame::chain_value(const ast::Expr& expr) {
  const auto& chain = std::get<ast::Chain>(expr.node);
  if (chain.precedence() <= ast::Precedence::conjunction) return logic_value(chain);
  const auto operand_at = [&](std::size_t position) {
    const ast::Expr& operand = chain.operands[position];
    const Operand found = needs_natural(chain, position) ? natural(operand) : value(operand);
    // A later call may change the register.
    const auto later = std::span(chain.operands).subspan(position + 1);
    return std::ranges::any_of(later, has_call) ? pen_.kept(found) : found;
  };
  if (chain.precedence() == ast::Precedence::power) {
    std::vector<Operand> tower;
    while (tower.size() < chain.operands.size()) tower.push_back(operand_at(tower.size()));
    for (; tower.size() > 1; tower.pop_back()) {
      Operand& base = tower[tower.size() - 2];
      base = combine(ast::Operator::power, base, tower.back(), expr);
    }
    return tower.front();
  }
  Operand result = operand_at(0);
  for (std::size_t i = 0; i < chain.operators.size(); ++i)
    result = combine(chain.operators[i], result, operand_at(i + 1), expr);
  return result;
}

Operand ChartFrame::logic_value(const ast::Chain& chain) {
  const bool is_conjunction = chain.precedence() == ast::Precedence::conjunction;
  const Slot result = pen_.add_temporary(false);
  const Mark end = pen_.add_mark();
  for (const ast::Expr& operand : chain.operands) {
    pen_.compute_into(result, ast::Operator::not_equal, value(operand), Integer(0));
    pen_.jump_if_zero(
        is_conjunction ? result : pen_.compute(ast::Operator::equal, result, Integer(0)), end);
  }
  pen_.place(end);
  return result;
}

Operand ChartFrame::combine(ast::Operator op, const Operand& a, const Operand& b,
                            const ast::Expr& expr) {
  using ast::Operator;
  const auto& chain = std::get<ast::Chain>(expr.node);
  if (chain.precedence() == ast::Precedence::comparison) return pen_.compute(op, a, b);
  const Integer* constant = std::get_if<Integer>(&b);
  const bool is_small = constant != nullptr && *constant <= highest_constant_power;
  if (op == Operator::power && !is_small) return repeated(Operator::multiply, Integer(1), a, b);
  if (chain.precedence() == ast::Precedence::shift) {
    const Operator scaling = op == Operator::shift_left ? Operator::multiply : Operator::divide;
    if (constant == nullptr) return repeated(scaling, a, Integer(2), b);
    return pen_.compute(scaling, a, power(2, *constant));
  }
  if (op == Operator::bit_and || op == Operator::bit_or) refuse("works on bits");
  if (divides(op)) pen_.fail_if_zero(b, zero_divisor_message);
  if (op == Operator::subtract && chain.traps && top_ != nullptr)
    pen_.fail_if_zero(pen_.compute(Operator::greater_equal, a, b), underflow_message);
  if (expr.is_signed || (!pen_.is_signed(a) && !pen_.is_signed(b)))
    return pen_.compute(op, a, b, expr.is_signed);
  // The evaluator stops at 0 after each operator of a chain that is not signed.
  return pen_.compute(Operator::subtract, pen_.compute(op, a, b, true), Integer(0));
}

// A power is a loop in the list, so it has to be one here.
Operand ChartFrame::repeated(ast::Operator op, const Operand& first, const Operand& operand,
                             const Operand& times) {
  const Slot result = pen_.add_temporary(pen_.is_signed(first) || pen_.is_signed(operand), "power");
  const Slot left = pen_.add_temporary(false, "exponent");
  pen_.copy(result, first);
  pen_.copy(left, times);
  pen_.count_down(left, [&](Mark /*next_pass*/, Mark /*exit*/) {
    pen_.compute_into(result, op, result, operand);
  });
  return result;
}

// One call may give them all.
std::vector<Operand> ChartFrame::values_of(const std::vector<ast::Expr>& written) {
  std::vector<Operand> values;
  for (const ast::Expr& expr : written) {
    const auto* call = std::get_if<ast::Call>(&expr.node);
    if (call != nullptr && written.size() == 1) return results_of(*call);
    values.push_back(pen_.kept(value(expr)));
  }
  return values;
}

std::vector<Operand> ChartFrame::results_of(const ast::Call& call) {
  const ast::Routine& routine = *call.routine;
  if (routine.cycle) return results_of_recursion(call);
  const Span statement = pen_.statement;
  ChartFrame callee(pen_, routine, top_);
  std::vector<Slot> references;
  std::vector<std::pair<Slot, ast::VariableId>> copied_back;
  // A proc reads its registers only once the other arguments are known, as if by reference.
  std::vector<ast::VariableId> read_last;
  for (ast::VariableId id = 0; id < call.arguments.size(); ++id) {
    const ast::Expr& argument = call.arguments[id];
    if (argument.is_array) refuse("uses an array or a stack");
    const ast::Variable* named = variable_in(argument);
    const ast::Passing passing =
        passing_of(routine, id, argument,
                   named != nullptr ? &owner_of(*named).routine_.variables[named->id] : nullptr);
    if (passing == ast::Passing::copy_and_back)
      copied_back.emplace_back(std::get<Slot>(value(argument)), id);
    if (passing == ast::Passing::reference) {
      callee.slots_[id] = references.emplace_back(std::get<Slot>(value(argument)));
    } else if (!routine.is_function && std::holds_alternative<ast::Variable>(argument.node)) {
      read_last.push_back(id);
    } else {
      callee.assign_operand(id, value(argument));
    }
  }
  for (const ast::VariableId id : read_last) callee.assign_operand(id, value(call.arguments[id]));
  for (auto id = static_cast<ast::VariableId>(call.arguments.size()); id < callee.slots_.size();
       ++id)
    callee.assign_operand(id, Integer(0));
  const std::size_t first = pen_.next_site();
  callee.draw_body();
  pen_.note_expansion({&routine, references}, first);
  pen_.statement = statement;
  for (const auto& [origin, id] : copied_back) pen_.store(origin, callee.own_slot(id));
  return {callee.results_.begin(), callee.results_.end()};
}

std::vector<Operand> ChartFrame::results_of_recursion(const ast::Call& call) {
  const ast::Routine& routine = *call.routine;
  if (top_ != nullptr || !routine.is_function) refuse("recurses");
  Action action{.kind = Action::Kind::call, .callee = &routine};
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    action.operands.push_back(pen_.kept(value(call.arguments[i])));
    pen_.hold_to(routine.variables[i].type.domain, action.operands.back());
  }
  for (const bool is_signed : routine.signed_results)
    action.targets.push_back(pen_.add_temporary(is_signed));
  pen_.add(action);
  return {action.targets.begin(), action.targets.end()};
}

void ChartFrame::write_text(std::string_view text) {
  while (!text.empty()) {
    const Integer code = std::int64_t{take_character(text).value()};
    pen_.exchange(Command::write_character, code);
  }
}

void ChartFrame::write_value(const ast::Expr& item) {
  if (const ast::SharedTable table = item.table()) return write_text(Referent(*table).text());
  const Mark otherwise = pen_.add_mark();
  const Mark end = pen_.add_mark();
  if (const auto* choice = std::get_if<ast::Conditional>(&item.node)) {
    pen_.jump_if_zero(value(choice->condition()), otherwise);
    write_value(choice->arm(true));
    pen_.jump(end);
    pen_.place(otherwise);
    write_value(choice->arm(false));
    return pen_.place(end);
  }
  const Operand number = value(item);
  if (pen_.is_signed(number)) {
    pen_.jump_if_zero(pen_.compute(ast::Operator::less, number, Integer(0)), otherwise);
    write_text("-");
    pen_.exchange(Command::write_integer,
                  pen_.compute(ast::Operator::subtract, Integer(0), number));
    pen_.jump(end);
  }
  pen_.place(otherwise);
  pen_.exchange(Command::write_integer, number);
  pen_.place(end);
}

}  // namespace fractran::prover
