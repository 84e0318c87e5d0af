// The part of Expressions that stores values in variables.
#include "compiler/lower/expressions.hpp"

namespace fractran::lower {

using namespace ast;

namespace {

// Null unless it is one operator between a variable and a variable or a number.
const Chain* simple_operation(const Expr& expr, Operator op) {
  const auto* chain = std::get_if<Chain>(&expr.node);
  if (chain == nullptr || chain->operators != std::vector{op}) return nullptr;
  const Expr& right = chain->operands.back();
  const bool is_simple =
      std::holds_alternative<Variable>(chain->operands.front().node) &&
      (right.constant() != nullptr || std::holds_alternative<Variable>(right.node));
  return is_simple ? chain : nullptr;
}

bool is_same_operand(const Expr& a, const Expr& b) {
  if (a.node.index() != b.node.index()) return false;
  if (a.constant() != nullptr) return *a.constant() == *b.constant();
  const auto key = [](const Variable& variable) {
    return std::pair(variable.id, variable.is_global);
  };
  return key(std::get<Variable>(a.node)) == key(std::get<Variable>(b.node));
}

}  // namespace

bool Expressions::mentions(const Expr& expr, RegisterId reg) const {
  return contains(expr, [&](const Expr& part) {
    const auto* call = std::get_if<Call>(&part.node);
    if (call == nullptr) return frame_.register_of(part) == reg;
    return std::ranges::any_of(call->routine->globals,
                               [&](VariableId id) { return frame_.context.globals[id] == reg; });
  });
}

bool Expressions::may_halt(const Expr& expr) const {
  return frame_.context.source.halts_in_calls && has_call(expr);
}

void Expressions::reset(RegisterId reg) {
  if (frame_.repeats() || builder_.may_be_set(reg)) builder_.clear(reg);
}

void Expressions::assign(RegisterId reg, const Expr& expr) {
  const auto* chain = std::get_if<Chain>(&expr.node);
  const bool is_gradual = !may_halt(expr);
  if (is_gradual && !mentions(expr, reg)) {
    reset(reg);
    add(expr, {{reg}});
  } else if (!is_gradual || chain == nullptr || !update_in_place(reg, *chain)) {
    const Operand value = owned_operand(expr);
    builder_.clear(reg);
    arithmetic_.add(value, {{reg}});
  }
}

// For `r = r + a - b`, `r = a + r` and `r = r % 3`.
bool Expressions::update_in_place(RegisterId reg, const Chain& chain) {
  const auto mentions_target = [&](const Expr& part) { return mentions(part, reg); };
  const auto own = std::ranges::find_if(chain.operands, mentions_target);
  if (!frame_.register_of(*own) || std::any_of(own + 1, chain.operands.end(), mentions_target)) {
    return false;
  }
  const std::ptrdiff_t position = own - chain.operands.begin();
  const Integer* modulus = chain.operands.back().constant();
  if (chain.operators == std::vector{Operator::remainder} && modulus != nullptr) {
    builder_.drain({{reg, *modulus}}, {});
    return true;
  }
  if (chain.precedence() != Precedence::sum ||
      std::count(chain.operators.begin(), chain.operators.begin() + position, Operator::add) !=
          position) {
    return false;
  }
  for (std::size_t i = 0; i < chain.operands.size(); ++i) {
    if (&chain.operands[i] == &*own) continue;
    if (i > 0 && chain.operators[i - 1] == Operator::subtract) {
      subtract_from(reg, chain.operands[i]);
    } else {
      add(chain.operands[i], {{reg}});
    }
  }
  return true;
}

bool Expressions::assign_by_one_division(const Assign& first, const Assign& second) {
  if (first.target.is_element() || second.target.is_element()) return false;
  // `s += n % 10` is `s = s + n % 10`, and only differs in that s is not cleared.
  const auto* sum = std::get_if<Chain>(&first.value.node);
  const bool accumulates = sum != nullptr && sum->operators == std::vector{Operator::add} &&
                           frame_.register_of(sum->operands[0]) == frame_[first.target.variable];
  const Expr& first_value = accumulates ? sum->operands[1] : first.value;
  const bool quotient_first = simple_operation(first_value, Operator::divide) != nullptr;
  const Chain* early =
      simple_operation(first_value, quotient_first ? Operator::divide : Operator::remainder);
  const Chain* late =
      simple_operation(second.value, quotient_first ? Operator::remainder : Operator::divide);
  const RegisterId first_target = frame_[first.target.variable];
  const RegisterId second_target = frame_[second.target.variable];
  if (early == nullptr || late == nullptr || first_target == second_target ||
      mentions(first_value, first_target) ||
      !std::ranges::equal(early->operands, late->operands, is_same_operand)) {
    return false;
  }
  const bool overwrites_operand = mentions(second.value, second_target);
  const RegisterId second_result = overwrites_operand ? new_accumulator().reg : second_target;
  if (!accumulates) reset(first_target);
  if (!overwrites_operand) reset(second_target);
  const Terms one{{first_target}};
  const Terms other{{second_result}};
  divide(operand(early->operands.front()), early->operands.back(), quotient_first ? one : other,
         quotient_first ? other : one);
  if (overwrites_operand) {
    builder_.clear(second_target);
    arithmetic_.add({second_result, true}, {{second_target}});
  }
  return true;
}

bool Expressions::assign_in_turn(const AssignSeveral& several) {
  // Looking at every pair would take long, and so many are written to be simultaneous.
  constexpr std::size_t most_targets = 16;
  if (several.targets.size() > most_targets) return false;
  std::vector<Assign> steps;
  for (std::size_t i = 0; i < several.targets.size(); ++i) {
    if (several.targets[i].is_element() || may_halt(several.values[i])) return false;
    steps.push_back({several.targets[i], several.values[i]});
  }
  // Either way round, it refuses if the first changes an operand.
  if (steps.size() == 2 &&
      (assign_by_one_division(steps[0], steps[1]) || assign_by_one_division(steps[1], steps[0])))
    return true;
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    const auto needs_old_value = [&](const Assign& later) {
      return mentions(later.value, frame_[step->target.variable]);
    };
    if (std::any_of(step + 1, steps.end(), needs_old_value)) return false;
  }
  for (const Assign& step : steps) assign(frame_[step.target.variable], step.value);
  return true;
}

}  // namespace fractran::lower
