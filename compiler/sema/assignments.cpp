#include "compiler/sema/assignments.hpp"

#include "compiler/sema/declarations.hpp"
#include "compiler/sema/statements.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {

using namespace ast;

std::optional<Type> AssignmentChecker::check_target(Place& target) {
  std::optional<Type> type = expressions_.check(target, ExpressionChecker::Access::write);
  if (!type || type->kind != Type::Kind::stack) return type;
  expressions_.require(Type::Kind::number, {target, target.variable.name}, *type);
  return std::nullopt;
}

void AssignmentChecker::check_stored(Expr& value, const std::optional<Type>& target) {
  const std::optional<Type> type = expressions_.check_value(value, target && target->is_signed());
  if (!type || !target) return;
  if (target->is_array()) {
    expressions_.check_copy(*target, value, *type);
  } else if (expressions_.require(Type::Kind::number, value, *type) && !target->is_signed()) {
    warn_if_negative(value, scope_);
  }
}

void AssignmentChecker::check(Assign& assign) {
  std::optional<Type> target = check_target(assign.target);
  const auto& node = assign.value.node;
  const bool is_number =
      std::holds_alternative<Chain>(node) || std::holds_alternative<Number>(node);
  if (target && is_number &&
      !expressions_.require(Type::Kind::number, {assign.target, assign.target.variable.name},
                            *target))
    target.reset();
  expressions_.set_current(target);
  const bool traps = expressions_.set_trapping(false);
  expressions_.set_trapping(traps && !assign.is_by_constant);
  check_stored(assign.value, target);
  expressions_.set_trapping(traps);
  if (target && !target->is_signed()) warn_if_negated(assign.target, assign.value, scope_);
  const auto* chain = std::get_if<Chain>(&node);
  if (target && assign.is_by_constant && chain != nullptr &&
      chain->operands.back().constant() == nullptr)
    scope_.reporter().error(chain->operands.back().span, "'inc' and 'dec' go by a constant",
                            "use '+=' or '-='");
}

void AssignmentChecker::report_count(const Span& span, std::size_t values, std::size_t targets) {
  if (values == targets) return;
  scope_.reporter().error(span, fmt::format("this assigns {} to {}", counted(values, "value"),
                                            counted(targets, "target")));
}

void AssignmentChecker::check(AssignSeveral& assign, const Span& span) {
  std::vector<std::optional<Type>> types;
  for (Place& target : assign.targets) types.push_back(check_target(target));
  const auto callee =
      assign.values.size() == 1 ? expressions_.check_if_call(assign.values.front()) : std::nullopt;
  if (!callee) {
    for (std::size_t i = 0; i < assign.values.size(); ++i)
      check_stored(assign.values[i], i < types.size() ? types[i] : std::nullopt);
    return report_count(span, assign.values.size(), types.size());
  }
  if (*callee != nullptr) report_count(span, (*callee)->signed_results.size(), types.size());
  for (std::size_t i = 0; i < types.size(); ++i) {
    const Place& target = assign.targets[i];
    if (types[i])
      expressions_.require(Type::Kind::number, {target, target.variable.name}, *types[i]);
  }
}

// `reg q, r = f(x)` gives only r a value if f has one result. Returns whether it is of that form.
bool AssignmentChecker::check_shared_value(Declare& declare) {
  if (!ends_in_call(declare, scope_)) return false;
  std::vector<Declare::Entry>& entries = declare.entries;
  Expr& value = entries.back().value.value();
  const auto declare_entry = [&](Declare::Entry& entry) {
    entry.variable.id = scope_.declare(
        entry.variable.name, {Type::Kind::number, entry.domain.value_or(Domain::natural)});
  };
  const auto is_named = [&](const Declare::Entry& entry) {
    return contains(value, [&](const Expr& part) {
      const Variable* variable = variable_in(part);
      return variable != nullptr && variable->name.text() == entry.variable.name.text();
    });
  };
  // A call that gives only the last its value sees those before it, as in any declaration. Whether
  // a fn that only hands results on is of that kind is not known until the call is checked.
  const Routine* written = scope_.find_routine(std::get<Call>(value.node).name);
  const bool has_several = written != nullptr && most_values_returned(written->body) > 1;
  const auto unseen = has_several ? entries.begin() : entries.end() - 1;
  const bool names_any = std::any_of(entries.begin(), unseen, is_named);
  std::for_each(entries.begin(), unseen, declare_entry);
  const Routine* callee = expressions_.check_if_call(value).value();
  std::for_each(unseen, entries.end(), declare_entry);
  const std::size_t count = callee != nullptr ? callee->signed_results.size() : entries.size();
  if (count > 1) {
    report_count(value.span, count, entries.size());
    if (names_any && callee != nullptr)
      scope_.reporter().error(value.span,
                              "this call names a register that it is to give a first value");
    declare.shared_value = std::exchange(entries.back().value, std::nullopt);
  }
  for (std::size_t i = 0; i < std::min(count, entries.size()); ++i) {
    const Declare::Entry& entry = entries[count == 1 ? entries.size() - 1 : i];
    if (!entry.domain)
      scope_.info(entry.variable).type =
          callee != nullptr ? number_type(callee->signed_results[i]) : Type();
  }
  return true;
}

void AssignmentChecker::check(Declare& declare) {
  if (check_shared_value(declare)) return;
  for (Declare::Entry& entry : declare.entries) {
    Type type = check_entry(entry, declare.is_stack, scope_, expressions_);
    entry.variable.id = scope_.declare(entry.variable.name, std::move(type));
  }
  const Declare::Entry& last = declare.entries.back();
  if (has_one_value_for_several(declare) && last.value && last.value->is_array)
    scope_.warn(
        last.value->span,
        "this makes " + in_quotes(last.variable.name) + " an array, and the names before it are 0",
        "give each its own element, as in 'reg x = a[0], y = a[1]'");
}

void AssignmentChecker::check(Return& statement, const Span& span) {
  std::vector<Expr>& values = statement.values;
  statement.domain = scope_.routine().domain;
  const auto callee =
      values.size() == 1 ? expressions_.check_if_call(values.front()) : std::nullopt;
  if (values.empty() || callee == nullptr) return;
  std::vector<bool> signs;
  bool is_valid = true;
  if (callee) {
    signs = (*callee)->signed_results;
  } else {
    for (Expr& value : values) {
      is_valid = expressions_.resolve(value) && is_valid;
      signs.push_back(value.is_signed);
    }
  }
  if (!is_valid) return;
  returned_.push_back({span, signs.size(), callee ? nullptr : &values});
  signed_results_.resize(std::max(signed_results_.size(), signs.size()));
  for (std::size_t i = 0; i < signs.size(); ++i)
    signed_results_[i] = signed_results_[i] || signs[i];
}

void AssignmentChecker::settle_results() {
  Routine& routine = scope_.routine();
  if (!routine.is_function && routine.domain)
    scope_.reporter().error(routine.name, "a proc has no result, so it has no type",
                            "write 'fn', and 'return' a value");
  if (!routine.is_function) return;
  std::vector<bool>& results = routine.signed_results;
  results.resize(std::max(results.size(), signed_results_.size()));
  for (std::size_t i = 0; i < signed_results_.size(); ++i)
    results[i] = results[i] || signed_results_[i];
  if (routine.domain) results.assign(results.size(), routine.domain == Domain::integer);
  for (const auto& [span, count, values] : returned_) {
    if (count != results.size())
      scope_.reporter().error(
          span, fmt::format("this returns {}, but elsewhere {} returns {}", counted(count, "value"),
                            in_quotes(routine.name), results.size()));
    for (std::size_t i = 0; values != nullptr && i < count; ++i)
      expressions_.settle((*values)[i], results[i]);
  }
}

}  // namespace fractran
