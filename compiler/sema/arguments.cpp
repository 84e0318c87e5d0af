// The part of ExpressionChecker that deals with calls.
#include <span>

#include "compiler/sema/expressions.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {

using namespace ast;

namespace {

// `min(a, b, c)` is `min(min(a, b), c)`. Halving keeps a long one shallow.
void nest_in_pairs(Call& call) {
  const std::span<Expr> all(call.arguments);
  const std::size_t middle = (all.size() + 1) / 2;
  std::vector<Expr> halves;
  for (const std::span<Expr> half : {all.first(middle), all.subspan(middle)}) {
    const Span span = half.front().span.through(half.back().span);
    Call inner{call.name,
               {std::make_move_iterator(half.begin()), std::make_move_iterator(half.end())}};
    halves.push_back(half.size() == 1 ? std::move(inner.arguments.front())
                                      : Expr{std::move(inner), span});
  }
  call.arguments = std::move(halves);
}

std::string_view spelling_of(Domain domain) {
  return domain == Domain::integer ? "int" : domain == Domain::bit ? "bit" : "nat";
}

}  // namespace

const Routine* ExpressionChecker::find_callee(Call& call, bool is_statement) {
  const Routine* written = scope_.find_routine(call.name);
  if (written == nullptr) return nullptr;
  const std::string name = in_quotes(call.name);
  if (!written->is_function && !is_statement) {
    error(call.name, name + " is a proc, so it has no value", "call it as a statement");
    return nullptr;
  }
  if (written->is_standard && (name == "'min'" || name == "'max'") && call.arguments.size() > 2)
    nest_in_pairs(call);
  if (written->parameters.size() != call.arguments.size()) {
    scope_.reporter().error_with_note(
        call.name,
        fmt::format("{} takes {}, not {}", name, counted(written->parameters.size(), "argument"),
                    call.arguments.size()),
        written->name, "it is declared here");
    return nullptr;
  }
  scope_.definitions().call_sites[written].insert(
      key_of(call.arguments.empty() ? call.name : call.name.through(call.arguments.back().span)));
  return written;
}

// Returns the type that the parameter gets.
ExpressionChecker::MaybeType ExpressionChecker::check_argument(Expr& argument,
                                                               const Parameter& parameter) {
  MaybeType type = check_value(argument, parameter.domain == Domain::integer);
  if (!type || !parameter.domain || type->domain == parameter.domain) return type;
  if (type->is_number()) {
    if (parameter.domain != Domain::integer) warn_if_negative(argument, scope_);
    type->domain = *parameter.domain;
    return type;
  }
  auto* place = std::get_if<Place>(&argument.node);
  if (place != nullptr && place->table && parameter.domain == Domain::integer) {
    Table table = *place->table;
    argument.is_signed = table.is_signed = true;
    place->table = scope_.definitions().keep_table(std::move(table), argument.span);
    return type_of(place->table).indexed(place->indices.size());
  }
  scope_.reporter().error(
      argument.span,
      fmt::format("this holds '{}', but {} is declared '{}'", spelling_of(type->domain),
                  in_quotes(parameter.name), spelling_of(*parameter.domain)),
      "a parameter without a type takes any",
      {{Severity::note, parameter.name, "it is declared here"}});
  return std::nullopt;
}

bool ExpressionChecker::check_call(Call& call, bool is_statement) {
  const Routine* written = find_callee(call, is_statement);
  std::vector<Type> types;
  std::set<std::string_view> references;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    Expr& argument = call.arguments[i];
    MaybeType type =
        check_argument(argument, written != nullptr ? written->parameters[i] : Parameter());
    if (written == nullptr || !type) continue;
    const auto* variable = std::get_if<Variable>(&argument.node);
    if (variable != nullptr && !type->is_array() && !written->is_function) {
      // A reference can hold only what its register can.
      if (!written->parameters[i].domain) type->domain = scope_.info(*variable).type.domain;
      if (!scope_.info(*variable).is_read_only && !references.insert(variable->name.text()).second)
        error(variable->name, in_quotes(variable->name) + " is passed twice",
              "a proc's arguments are references, so they must differ");
    }
    types.push_back(std::move(*type));
  }
  if (written == nullptr || types.size() < call.arguments.size()) return false;
  call.routine =
      &scope_.definitions().instance_of(*written, std::move(types), scope_.routine(), call.name);
  record_call(call, is_statement);
  return true;
}

void ExpressionChecker::record_call(const Call& call, bool is_statement) {
  CallSite site{call.name, call.routine, {}, is_statement};
  for (VariableId i = 0; i < call.arguments.size(); ++i) {
    const Expr& argument = call.arguments[i];
    const Variable* variable = variable_in(argument);
    CallSite::Argument& facts = site.arguments.emplace_back(CallSite::Argument{argument.span});
    facts.is_table =
        variable == nullptr && argument.is_array && std::holds_alternative<Place>(argument.node);
    if (variable == nullptr) continue;
    const bool is_whole = std::holds_alternative<Variable>(argument.node);
    const bool fits = scope_.info(*variable).type.domain == call.routine->variables[i].type.domain;
    if (argument.is_array || (is_whole && fits)) facts.variable = *variable;

    // So far it counts as a plain read. Its own mention comes before those of its indices.
    std::vector<Mention>& mentions = scope_.definitions().mentions()[&scope_.routine()];
    *std::find_if(mentions.rbegin(), mentions.rend(), [&](const Mention& mention) {
      return key_of(mention.variable.name) == key_of(variable->name);
    }) = {*variable, false, call.routine, i, is_whole};
  }
  scope_.routine().calls.push_back(std::move(site));
}

ExpressionChecker::MaybeType ExpressionChecker::resolve_call(Expr& expr, Call& call) {
  if (!check_call(call, false)) return std::nullopt;
  const std::vector<bool>& results = call.routine->signed_results;
  if (results.size() == 1) return number_type(results.front());
  error(expr.span, fmt::format("{} gives {} values, not one", in_quotes(call.name), results.size()),
        "assign each to a register, as in 'x, y = f(a)'");
  return std::nullopt;
}

void ExpressionChecker::check_statement_call(Call& call) { check_call(call, true); }

std::optional<const Routine*> ExpressionChecker::check_if_call(Expr& expr) {
  auto* call = std::get_if<Call>(&expr.node);
  if (call == nullptr || !scope_.has_routine(call->name.text())) return std::nullopt;
  if (!check_call(*call, false)) return nullptr;
  expr.is_signed = call->routine->signed_results.front();
  return call->routine;
}

}  // namespace fractran
