#include "compiler/sema/expressions.hpp"

#include <span>

#include "compiler/sema/suspicions.hpp"
#include "compiler/syntax/lexical.hpp"

namespace fractran {

using namespace ast;
using MaybeType = ExpressionChecker::MaybeType;

namespace {

std::string_view noun_for(Type::Kind kind, bool is_constant) {
  if (kind == Type::Kind::stack) return "a stack";
  if (kind == Type::Kind::array) return is_constant ? "a table" : "an array";
  return is_constant ? "a number" : "a register";
}

// What to do with a variable of this type, where one of that kind is wanted.
std::string remedy_for(const Span& name, const Type& type, Type::Kind wanted) {
  if (wanted == Type::Kind::stack) return "declare a stack with 'stack'";
  if (wanted == Type::Kind::array) return "declare an array with 'reg a[N]'";
  if (!type.is_array()) return "use 'push', 'pop' or 'empty' on it";
  std::string element = excerpt(name.text());
  for (std::size_t i = 0; i < std::min<std::size_t>(type.rank(), 8); ++i) element += "[0]";
  return fmt::format("name one element, as in '{}'", element);
}

// `a ^ b ^ c` is kept flat, but a signed b is the base of an arithmetic expression of its own.
void nest_tower(Chain& tower) {
  if (tower.operators.size() > limits::nesting) throw too_deep(tower.operands.back().span);
  while (tower.operands.size() > 2) {
    Chain top{{}, {Operator::power}};
    std::move(tower.operands.end() - 2, tower.operands.end(), std::back_inserter(top.operands));
    tower.operands.pop_back();
    tower.operators.pop_back();
    const Span span = top.operands[0].span.through(top.operands[1].span);
    const bool is_signed = top.operands[0].is_signed;
    tower.operands.back() = {.node = std::move(top), .span = span, .is_signed = is_signed};
  }
}

}  // namespace

bool ExpressionChecker::resolve(Expr& expr) {
  const MaybeType type = resolve_value(expr);
  return type && require(Type::Kind::number, expr, *type);
}

bool ExpressionChecker::check_natural(Expr& expr) {
  if (!check(expr)) return false;
  warn_if_negative(expr, scope_);
  return true;
}

MaybeType ExpressionChecker::check_value(Expr& expr, bool is_signed) {
  MaybeType type = resolve_value(expr);
  if (type && std::holds_alternative<ListOf>(expr.node)) return finish_list(expr, is_signed);
  if (!type || !type->is_number()) return type;
  return settle(expr, is_signed) ? MaybeType(number_type(expr.is_signed)) : std::nullopt;
}

MaybeType ExpressionChecker::resolve_value(Expr& expr) {
  ++scope_.definitions().nesting;
  MaybeType type = resolve_node(expr);
  --scope_.definitions().nesting;
  if (!type) return type;
  expr.is_signed = type->is_signed();
  expr.is_array = type->is_array();
  return type;
}

MaybeType ExpressionChecker::resolve_node(Expr& expr) {
  auto& node = expr.node;
  if (const auto* variable = std::get_if<Variable>(&node)) return resolve_name(expr, *variable);
  if (auto* place = std::get_if<Place>(&node)) return resolve_place(expr, *place);
  if (auto* chain = std::get_if<Chain>(&node)) return resolve_chain(expr, *chain);
  if (auto* list = std::get_if<ListOf>(&node)) return resolve_list(*list);
  if (auto* indexed = std::get_if<IndexedList>(&node)) return resolve_indexed_list(expr, *indexed);
  if (auto* choice = std::get_if<Conditional>(&node)) return resolve_conditional(*choice);
  if (std::holds_alternative<Current>(node)) return current_;
  if (auto* popped = std::get_if<Popped>(&node)) {
    const MaybeType stack = check(popped->stack, Access::write, Type::Kind::stack);
    return stack ? MaybeType(number_type(stack->is_signed())) : std::nullopt;
  }
  auto* call = std::get_if<Call>(&node);
  if (call == nullptr) return number_type(expr.is_signed);
  const std::string_view name = call->name.text();
  const bool is_built_in =
      (name == "empty" || name == "old" || name == "len") && !scope_.has_routine(name);
  return is_built_in ? resolve_built_in(expr, *call) : resolve_call(expr, *call);
}

bool ExpressionChecker::require(Type::Kind kind, const Expr& expr, const Type& type) {
  if (type.kind == kind) return true;
  const auto* place = std::get_if<Place>(&expr.node);
  const Variable* variable = variable_in(expr);
  const std::string_view wanted = noun_for(kind, type.is_constant || variable == nullptr);
  if (variable != nullptr && place != nullptr && place->is_element() && type.is_array()) {
    const std::size_t given = place->indices.size();
    scope_.misuse(*variable,
                  fmt::format("{} has {}, but is used with {}", in_quotes(variable->name),
                              counted(type.rank() + given, "dimension"), given));
  } else if (variable != nullptr && (place == nullptr || !place->is_element())) {
    scope_.misuse(
        *variable,
        fmt::format("{} is {}, not {}", in_quotes(variable->name),
                    noun_for(type.kind, type.is_constant), wanted),
        scope_.info(*variable).is_read_only
            ? "a 'for' gives numbers; for the rows of g, count i through 0..<len(g), and use g[i]"
            : remedy_for(variable->name, type, kind));
  } else if (place != nullptr && type.is_array() && place->is_element()) {
    error(expr.span, fmt::format("this is a row of the table, not {}", wanted));
  } else if (place != nullptr && type.is_array() && is_plain_name(expr.span.text())) {
    error(expr.span, fmt::format("{} is a table, not {}", in_quotes(expr.span), wanted),
          remedy_for(expr.span, type, kind));
  } else {
    const auto* list = std::get_if<ListOf>(&expr.node);
    const bool is_character = list != nullptr && list->is_text && list->items.size() == 1;
    error(expr.span, fmt::format("this is {}, not {}", noun_for(type.kind, true), wanted),
          is_character ? "a character goes in single quotes" : "");
  }
  return false;
}

MaybeType ExpressionChecker::use(Variable& variable, const Binding& binding, Access access) {
  variable.id = binding.variable;
  variable.is_global = binding.is_global;
  note({variable, access == Access::write});
  const VariableInfo& info = scope_.info(variable);
  if (access == Access::write && info.is_read_only) {
    error(variable.name, in_quotes(variable.name) + " counts a 'for' loop, so it is read-only",
          "copy it with 'reg'");
  } else if (access == Access::write && info.type.is_constant) {
    scope_.misuse(variable,
                  in_quotes(variable.name) + " is a constant table, so it cannot be changed");
  }
  return info.type.kind != Type::Kind::unknown ? MaybeType(info.type) : std::nullopt;
}

MaybeType ExpressionChecker::check(Variable& variable, Access access, Type::Kind kind) {
  Place place{variable};
  MaybeType type = check(place, access);
  variable = place.variable;
  if (type && place.table) error(variable.name, in_quotes(variable.name) + " is a constant table");
  if (!type || place.table) return std::nullopt;
  return require(kind, {variable, variable.name}, *type) ? type : std::nullopt;
}

MaybeType ExpressionChecker::resolve_name(Expr& expr, Variable variable) {
  const std::optional<Binding> binding = scope_.find(variable.name);
  if (!binding) return std::nullopt;
  if (binding->value == nullptr) return use(std::get<Variable>(expr.node), *binding, Access::read);
  if (const SharedTable table = binding->value->table()) {
    expr.node = Place{.variable = variable, .table = table};
    return type_of(table);
  }
  // Any other constant that is not a number has had its error already.
  if (binding->value->constant() == nullptr) return std::nullopt;
  expr.node = Number{*binding->value->constant()};
  return number_type(binding->value->is_signed);
}

MaybeType ExpressionChecker::resolve_chain(Expr& expr, Chain& chain) {
  scope_.routine().size += chain.operators.size() - 1;
  bool is_valid = true;
  for (Expr& operand : chain.operands) is_valid = resolve(operand) && is_valid;
  if (!is_valid) {
    if (chain.precedence() == Precedence::comparison) scope_.reporter().excuse(expr.span);
    return std::nullopt;
  }
  if (chain.precedence() == Precedence::power) {
    if (std::any_of(chain.operands.begin() + 1, chain.operands.end(),
                    std::mem_fn(&Expr::is_signed)))
      nest_tower(chain);
    return number_type(chain.operands.front().is_signed);
  }
  return number_type(chain.precedence() >= Precedence::sum &&
                     std::ranges::any_of(chain.operands, &Expr::is_signed));
}

MaybeType ExpressionChecker::resolve_conditional(Conditional& choice) {
  ++scope_.routine().size;
  bool is_valid = true;
  for (Expr& part : choice.parts) is_valid = resolve(part) && is_valid;
  if (!is_valid) return std::nullopt;
  return number_type(choice.arm(true).is_signed || choice.arm(false).is_signed);
}

MaybeType ExpressionChecker::resolve_built_in(Expr& expr, Call& call) {
  const Span name = call.name;
  Expr* argument = call.arguments.size() == 1 ? &call.arguments.front() : nullptr;
  if (argument != nullptr && name.text() == "len")
    return resolve_length(expr, std::move(*argument));
  auto* variable = argument != nullptr ? std::get_if<Variable>(&argument->node) : nullptr;
  auto* element = argument != nullptr ? std::get_if<Place>(&argument->node) : nullptr;
  if (name.text() == "old" && (variable != nullptr || element != nullptr))
    return resolve_old(expr, name, element != nullptr ? std::move(*element) : Place{*variable});
  if (name.text() == "empty" && variable != nullptr) {
    Variable stack = *variable;
    if (!check(stack, Access::read, Type::Kind::stack)) return std::nullopt;
    expr.node = IsEmpty{stack};
    return number_type(false);
  }
  error(name, in_quotes(name) + " takes one " +
                  (name.text() == "old"   ? "input"
                   : name.text() == "len" ? "array"
                                          : "stack"));
  return std::nullopt;
}

MaybeType ExpressionChecker::resolve_old(Expr& expr, const Span& name, Place input) {
  MaybeType type = check_number(input, Access::read);
  if (!type) return type;
  if (!old_inputs_) {
    error(name, "'old' can only be used in 'expect'");
  } else if (input.table || input.variable.id >= old_inputs_->size() ||
             !(*old_inputs_)[input.variable.id]) {
    error(input.variable.name, in_quotes(input.variable.name) + " is not an input");
  } else {
    expr.node = Old{std::move(input)};
    return type;
  }
  return std::nullopt;
}

void ExpressionChecker::check_items(std::vector<PrintItem>& items) {
  for (PrintItem& item : items) {
    if (auto* expr = std::get_if<Expr>(&item)) check_printed(*expr);
  }
}

// Only here can a Conditional choose between arrays, or between an array and a number.
void ExpressionChecker::check_printed(Expr& expr) {
  std::vector<Expr*> numbers;
  const std::function<bool(Expr&)> resolve_arms = [&](Expr& item) {
    if (auto* choice = std::get_if<Conditional>(&item.node)) {
      const bool is_valid = static_cast<int>(resolve_arms(choice->parts[0])) &
                            static_cast<int>(check(choice->parts[1])) &
                            static_cast<int>(resolve_arms(choice->parts[2]));
      item.is_array = true;
      return is_valid;
    }
    MaybeType type = resolve_value(item);
    if (type && std::holds_alternative<ListOf>(item.node)) type = finish_list(item, false);
    if (type && type->extent == Type::Extent::endless)
      scope_.misuse(*variable_in(item), "an endless array cannot be printed");
    if (!type || item.is_array) return type.has_value();
    numbers.push_back(&item);
    return require(Type::Kind::number, item, *type);
  };
  if (!resolve_arms(expr)) return;
  const bool is_signed = std::ranges::any_of(numbers, &Expr::is_signed);
  for (Expr* number : numbers) settle(*number, is_signed);
}

void ExpressionChecker::check_take(Take& take) {
  const auto is_constant = [](const Expr& expr) { return expr.constant() != nullptr; };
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
        variable_in(*taken) == nullptr) {
      error(written.span, "'take' needs a register, or a constant times a register");
      continue;
    }
    const auto* element = std::get_if<Place>(&taken->node);
    Place place = element != nullptr ? *element : Place{*variable_in(*taken)};
    use(place.variable, {{}, nullptr, place.variable.id, place.variable.is_global}, Access::write);
    Integer amount = 1;
    for (const Expr& factor : factors) amount *= is_constant(factor) ? *factor.constant() : 1;
    if (amount.is_negative()) error(written.span, "'take' cannot take a negative amount");
    take.parts.push_back({std::move(place), std::move(amount)});
  }
}

}  // namespace fractran
