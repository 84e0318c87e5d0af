#include "compiler/sema/expressions.hpp"

#include <span>

#include "compiler/sema/arithmetic.hpp"

namespace fractran {
namespace {

using namespace ast;

bool is_constant(const Expr& expr) { return expr.constant() != nullptr; }

bool divides(Operator op) { return op == Operator::divide || op == Operator::remainder; }

}  // namespace

bool ExpressionChecker::check(Expr& expr) {
  if (const auto* variable = std::get_if<Variable>(&expr.node)) return check_name(expr, *variable);
  if (auto* call = std::get_if<Call>(&expr.node)) return check_function_call(expr, *call);
  if (auto* chain = std::get_if<Chain>(&expr.node)) return check_chain(expr, *chain);
  return true;
}

const Integer* ExpressionChecker::check_constant(Expr& expr, std::string_view what) {
  if (check(expr) && !is_constant(expr)) {
    scope_.reporter().error(expr.span, fmt::format("{} must be a constant", what));
  }
  return expr.constant();
}

void ExpressionChecker::check_items(std::vector<PrintItem>& items) {
  for (PrintItem& item : items) {
    if (auto* expr = std::get_if<Expr>(&item)) check(*expr);
  }
}

bool ExpressionChecker::check(Variable& variable, Access access) {
  const std::optional<Binding> binding = scope_.find(variable.name);
  if (!binding) return false;
  const bool writes = access == Access::write || access == Access::write_stack;
  if (binding->value != nullptr) {
    scope_.reporter().error(variable.name,
                            in_quotes(variable.name) + " is a constant, not a register");
    return false;
  }
  variable.id = binding->variable;
  VariableInfo& info = scope_.routine().variables[variable.id];
  info.last_mention = std::max(info.last_mention, variable.name.end);
  if (access != Access::pass) {
    mentions_.push_back({&scope_.routine(), variable, access >= Access::read_stack, writes});
  }
  return true;
}

bool ExpressionChecker::check_name(Expr& expr, Variable variable) {
  const std::optional<Binding> binding = scope_.find(variable.name);
  if (!binding) return false;
  if (binding->value == nullptr) return check(std::get<Variable>(expr.node), Access::read);
  // A constant that is not a number has had its error already.
  if (!is_constant(*binding->value)) return false;
  expr.node = Number{*binding->value->constant()};
  return true;
}

bool ExpressionChecker::check_chain(Expr& expr, Chain& chain) {
  scope_.routine().size += chain.operators.size() - 1;
  bool is_valid = true;
  for (std::size_t i = 0; i < chain.operands.size(); ++i) {
    Expr& operand = chain.operands[i];
    is_valid = check(operand) && is_valid;
    if (i > 0 && divides(chain.operators[i - 1]) && is_constant(operand) &&
        operand.constant()->is_zero()) {
      scope_.reporter().error(operand.span, "division by zero");
      is_valid = false;
    }
  }
  if (!is_valid || !std::ranges::all_of(chain.operands, is_constant)) return is_valid;
  try {
    expr.node =
        Number{evaluate_chain(chain, [](const Expr& operand) { return *operand.constant(); })};
  } catch (const NumberTooLarge& error) {
    scope_.reporter().error(expr.span, error.what());
    return false;
  }
  return true;
}

bool ExpressionChecker::resolve(Call& call, bool as_function) {
  Routine* routine = scope_.find_routine(call.name);
  if (routine == nullptr) return false;
  const std::string name = in_quotes(call.name);
  if (routine->is_function != as_function) {
    scope_.reporter().error(call.name,
                            name + (as_function ? " is a proc, so it has no value"
                                                : " is a fn, so its value must be used"),
                            as_function ? "call it as a statement" : "call it in an expression");
    return false;
  }
  if (routine->parameters.size() != call.arguments.size()) {
    scope_.reporter().error_with_note(
        call.name,
        fmt::format("{} takes {}, not {}", name, counted(routine->parameters.size(), "argument"),
                    call.arguments.size()),
        routine->name, "it is declared here");
    return false;
  }
  call.routine = routine;
  ++routine->call_sites;
  scope_.routine().calls.push_back(&call);
  return true;
}

bool ExpressionChecker::check_function_call(Expr& expr, Call& call) {
  const std::string_view name = call.name.text();
  if ((name == "empty" || name == "old") && !scope_.has_routine(name))
    return check_built_in(expr, call);
  bool is_valid = resolve(call, true);
  for (Expr& argument : call.arguments) is_valid = check(argument) && is_valid;
  return is_valid;
}

bool ExpressionChecker::check_built_in(Expr& expr, Call& call) {
  const bool is_old = call.name.text() == "old";
  const Variable* written =
      call.arguments.size() == 1 ? std::get_if<Variable>(&call.arguments.front().node) : nullptr;
  if (written == nullptr) {
    scope_.reporter().error(
        call.name, in_quotes(call.name) + (is_old ? " takes one input" : " takes one stack"));
    return false;
  }
  Variable variable = *written;
  if (!check(variable, is_old ? Access::read : Access::read_stack)) return false;
  if (!is_old) {
    expr.node = IsEmpty{variable};
  } else if (!old_inputs_) {
    scope_.reporter().error(call.name, "'old' can only be used in 'expect'");
  } else if (variable.id >= old_inputs_->size() || !(*old_inputs_)[variable.id]) {
    scope_.reporter().error(variable.name, in_quotes(variable.name) + " is not an input");
  } else {
    expr.node = Old{variable};
  }
  return true;
}

void ExpressionChecker::check_procedure_call(Call& call) {
  const bool is_resolved = resolve(call, false);
  std::set<VariableId> passed;
  for (VariableId index = 0; index < call.arguments.size(); ++index) {
    Expr& argument = call.arguments[index];
    auto* variable = std::get_if<Variable>(&argument.node);
    if (variable == nullptr && is_resolved) {
      scope_.reporter().error(argument.span, "a proc's argument must be a register",
                              "put the value in a 'reg' first");
    }
    if (variable == nullptr || !check(*variable, Access::pass) || !is_resolved) continue;
    if (!passed.insert(variable->id).second) {
      scope_.reporter().error(variable->name, in_quotes(variable->name) + " is passed twice",
                              "a proc's arguments are references, so they must differ");
    }
    mentions_.push_back({.routine = &scope_.routine(),
                         .variable = *variable,
                         .callee = call.routine,
                         .parameter = index});
  }
}

void ExpressionChecker::check_take(Take& take) {
  for (Expr& written : take.written) {
    if (!check(written)) continue;
    auto* chain = std::get_if<Chain>(&written.node);
    const std::span factors =
        chain != nullptr ? std::span(chain->operands) : std::span(&written, 1);
    const auto taken = std::ranges::find_if_not(factors, is_constant);
    const bool is_product =
        chain == nullptr ||
        std::ranges::count(chain->operators, Operator::multiply) == std::ssize(chain->operators);
    if (!is_product || std::ranges::count_if(factors, is_constant) + 1 != std::ssize(factors) ||
        !std::holds_alternative<Variable>(taken->node)) {
      scope_.reporter().error(written.span,
                              "'take' needs a register, or a constant times a register");
      continue;
    }
    auto& variable = std::get<Variable>(taken->node);
    check(variable, Access::write);
    Integer amount = 1;
    for (const Expr& factor : factors) amount *= is_constant(factor) ? *factor.constant() : 1;
    take.parts.push_back({variable.id, std::move(amount)});
  }
}

}  // namespace fractran
