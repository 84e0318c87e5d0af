#include "compiler/sema/declarations.hpp"

#include "compiler/sema/bit_packing.hpp"
#include "compiler/sema/statements.hpp"
#include "compiler/sema/suspicions.hpp"

namespace fractran {
namespace {

using ast::Domain;
using ast::Expr;
using ast::Type;

constexpr std::string_view a_port = "an input or output";

class EntryChecker {
 public:
  EntryChecker(ast::Declare::Entry& entry, Scope& scope, ExpressionChecker& expressions,
               std::string_view constant_as)
      : entry_(entry), scope_(scope), expressions_(expressions), constant_as_(constant_as) {}

  Type check_stack() {
    if (entry_.value) error(entry_.value->span, "a stack begins empty");
    if (!entry_.sizes.empty() || entry_.is_endless)
      error(entry_.is_endless ? entry_.variable.name : entry_.sizes.front().span,
            "a stack has no size, and there are no arrays of stacks");
    return {Type::Kind::stack, domain()};
  }

  Type check_array() {
    Type type = entry_.is_endless ? endless_type() : check_sizes();
    const auto value = entry_.value ? check_value() : std::nullopt;
    if (!value || !type.is_array()) return type;
    if (!entry_.domain && value->is_signed()) type.domain = Domain::integer;
    if (value->is_number()) {
      error(entry_.value->span, "an array begins with all elements 0, or with those of a list");
    } else {
      expressions_.check_copy(type, *entry_.value, *value);
    }
    return type;
  }

  // Without a size or a type of its own, it has those of its first value.
  Type check_plain() {
    if (!entry_.value) return {Type::Kind::number, domain()};
    const std::optional<Type> value = check_value();
    if (!value) return {};
    const Domain held = entry_.domain.value_or(ast::number_type(value->is_signed()).domain);
    if (value->is_fixed_array()) return fixed_type(held, value->own_shape(), entry_.variable.name);
    if (value->is_array()) {
      error(entry_.value->span, "the size of this is not fixed, so the array needs one of its own");
      return {};
    }
    if (!expressions_.require(Type::Kind::number, *entry_.value, *value)) return {};
    if (held != Domain::integer) warn_if_negative(*entry_.value, scope_);
    return {Type::Kind::number, held};
  }

 private:
  void error(const Span& span, std::string message) {
    scope_.reporter().error(span, std::move(message));
  }
  Domain domain() const { return entry_.domain.value_or(Domain::natural); }

  std::optional<Type> check_value() {
    const bool is_signed = entry_.domain == Domain::integer;
    if (constant_as_.empty()) return expressions_.check_value(entry_.value.value(), is_signed);
    return expressions_.check_definition(
        entry_.value.value(), fmt::format("the first value of {}", constant_as_), is_signed);
  }

  Type endless_type() {
    if (!entry_.sizes.empty())
      error(entry_.sizes.front().span, "an endless array has only one dimension");
    return {Type::Kind::array, domain(), Type::Extent::endless};
  }

  Type fixed_type(Domain held, Shape shape, const Span& place) {
    Integer count = 1;
    for (const std::size_t size : shape) count *= size;
    Definitions& definitions = scope_.definitions();
    const bool fits = constant_as_ == a_port
                          ? definitions.reserve_elements(count, place)
                          : definitions.reserve_array(entry_.variable.name, count, place);
    return fits ? ast::array_type(held, std::move(shape)) : Type();
  }

  // A routine may guard `reg rest[len(a) - 1]` with a test, so a size of 0 is no error there.
  bool is_left_for_the_run(Expr& size) {
    const bool may_be_guarded = contains(
        size, [](const Expr& part) { return std::holds_alternative<ast::Length>(part.node); });
    return !expressions_.try_to_work_out(size) ||
           (may_be_guarded && !size.constant()->is_positive());
  }

  Type check_sizes() {
    Shape shape;
    for (Expr& size : entry_.sizes) {
      if (!expressions_.check(size)) continue;
      if (entry_.sizes.size() == 1 && constant_as_.empty() && is_left_for_the_run(size))
        return {Type::Kind::array, domain(), Type::Extent::run_time};
      const Integer* value = expressions_.work_out(
          size, constant_as_.empty() ? "each size of an array with several dimensions"
                                     : fmt::format("the size of {}", constant_as_));
      if (value != nullptr && !value->is_positive())
        error(size.span, "an array needs at least one element");
      if (value != nullptr && value->is_positive())
        shape.push_back(
            static_cast<std::size_t>(std::min<Integer>(*value, longest_array + 1).word()));
    }
    if (shape.size() < entry_.sizes.size()) return {};
    return fixed_type(domain(), std::move(shape),
                      entry_.sizes.front().span.through(entry_.sizes.back().span));
  }

  ast::Declare::Entry& entry_;
  Scope& scope_;
  ExpressionChecker& expressions_;
  std::string_view constant_as_;
};

// Whether it is `reg q, r = f(x)`, with an f of several results.
bool is_given_by_call(const ast::Declare& declare, Scope& scope) {
  if (!ends_in_call(declare, scope)) return false;
  Expr call = declare.entries.back().value.value();
  const ast::Routine* written = scope.find_routine(std::get<ast::Call>(call.node).name);
  if (written == nullptr || most_values_returned(written->body) > 1) return written != nullptr;
  // Any variable in it would be an error of its own, which reading only q must not bring out.
  if (varies(call)) return false;
  const ast::Routine* callee = ExpressionChecker(scope).check_if_call(call).value();
  return callee != nullptr && callee->signed_results.size() > 1;
}

}  // namespace

Type check_entry(ast::Declare::Entry& entry, bool is_stack, Scope& scope,
                 ExpressionChecker& expressions, std::string_view constant_as) {
  EntryChecker checker(entry, scope, expressions, constant_as);
  if (is_stack) return checker.check_stack();
  return entry.is_endless || !entry.sizes.empty() ? checker.check_array() : checker.check_plain();
}

// `bit` says only what an input is given.
Type check_port_type(ast::Port& port, Scope& scope, ExpressionChecker& expressions) {
  ast::Declare::Entry entry{.variable = port.variable, .sizes = std::move(port.sizes)};
  if (port.domain == Domain::integer) entry.domain = Domain::integer;
  return check_entry(entry, false, scope, expressions, a_port);
}

bool has_one_value_for_several(const ast::Declare& declare) {
  const auto is_bare = [&](const ast::Declare::Entry& entry) {
    return entry.sizes.empty() && !entry.is_endless &&
           entry.value.has_value() == (&entry == &declare.entries.back());
  };
  return !declare.is_stack && declare.entries.size() > 1 &&
         std::ranges::all_of(declare.entries, is_bare);
}

bool ends_in_call(const ast::Declare& declare, const Scope& scope) {
  if (!has_one_value_for_several(declare)) return false;
  const auto* call = std::get_if<ast::Call>(&declare.entries.back().value.value().node);
  return call != nullptr && scope.has_routine(call->name.text());
}

UsedGlobal check_used_global(ast::Module& module, const Span& name, Scope& scope) {
  ExpressionChecker expressions(scope);
  for (ast::Port& port : module.ports) {
    if (port.variable.name.begin == name.begin) return {check_port_type(port, scope, expressions)};
  }
  for (ast::Statement& statement : module.main.body) {
    auto* declare = std::get_if<ast::Declare>(&statement.node);
    if (declare == nullptr) continue;
    for (ast::Declare::Entry& entry : declare->entries) {
      if (entry.variable.name.begin != name.begin) continue;
      if (is_given_by_call(*declare, scope)) {
        scope.reporter().error(
            declare->entries.front().variable.name,
            "a used file's registers cannot get their first values from one call",
            "give each a constant, or set them in a proc");
        return {};
      }
      Type type =
          check_entry(entry, declare->is_stack, scope, expressions, "a used file's register");
      return {std::move(type), entry.value};
    }
  }
  throw std::logic_error("a top-level register has a declaration");
}

}  // namespace fractran
