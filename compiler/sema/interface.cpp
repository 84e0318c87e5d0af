#include "compiler/sema/interface.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "runtime/number/primes.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using namespace ast;

void pin(Expr& written, InterfaceRegister& reg, std::map<Integer, Span>& owners,
         ExpressionChecker& expressions, Reporter& reporter) {
  const Integer* prime = expressions.check_constant(written, "a register's prime");
  if (prime == nullptr || reg.prime == *prime) return;
  const std::string shown = abridged(*prime);
  if (prime->bit_length() > limits::prime_bits) {
    reporter.error(written.span,
                   fmt::format("a register's prime has at most {} bits", limits::prime_bits));
  } else if (!is_prime(*prime)) {
    reporter.error(written.span, shown + " is not a prime");
  } else if (reg.prime) {
    reporter.error(written.span,
                   fmt::format("{} is already pinned to {}", in_quotes(reg.name), *reg.prime));
  } else if (const auto [owner, is_new] = owners.try_emplace(*prime, reg.name); !is_new) {
    reporter.error(written.span,
                   fmt::format("{} is already the prime of {}", shown, in_quotes(owner->second)));
  } else {
    reg.prime = *prime;
  }
}

void set_first_value(Expr& written, bool is_input, InterfaceRegister& reg,
                     ExpressionChecker& expressions, Reporter& reporter) {
  const Integer* value = expressions.check_constant(written, "an input's first value");
  if (value == nullptr) return;
  if (!is_input || !reg.shape.empty()) {
    reporter.error(written.span, "only an input that is no array can have a first value");
  } else if (reg.is_bit && *value > 1) {
    reporter.error(written.span, in_quotes(reg.name) + " is a bit, so it must be 0 or 1");
  } else {
    reg.first_value = *value;
  }
}

// An array that is an input and an output may repeat its size, or leave it out.
void check_same_shape(Port& port, const InterfaceRegister& reg, ExpressionChecker& expressions,
                      Reporter& reporter) {
  bool is_same = port.sizes.empty() || port.sizes.size() == reg.shape.size();
  for (std::size_t i = 0; is_same && i < port.sizes.size(); ++i) {
    const Integer* size = expressions.check_constant(port.sizes[i], "the size of an array");
    is_same = size == nullptr || *size == reg.shape[i];
  }
  if (!is_same)
    reporter.error_with_note(port.variable.name,
                             in_quotes(reg.name) + " has another size as an input", reg.name,
                             "it is declared here");
}

class ExpectationChecker {
 public:
  ExpectationChecker(Scope& scope, const CheckedProgram& program)
      : scope_(scope), expressions_(scope), program_(program), interface_(program.interface) {
    std::vector<bool> inputs;
    for (const InterfaceRegister& reg : interface_) inputs.push_back(reg.is_input);
    expressions_.allow_old(std::move(inputs));
  }

  void check(Expectation& expectation) {
    scope_.enter();
    std::vector<Expectation::Range> ranges;
    for (Expectation::Range& range : expectation.ranges)
      add_ranges(std::move(range), expectation.given.has_value(), ranges);
    expectation.ranges = std::move(ranges);
    std::map<std::size_t, Span> named;
    for (const Expectation::Range& range : expectation.ranges) {
      const auto [earlier, is_new] = named.try_emplace(range.slot, range.place.variable.name);
      if (!is_new) report_duplicate(scope_.reporter(), range.place.variable.name, earlier->second);
    }
    add_first_values(expectation, named);
    if (expectation.filter) check_before_run(*expectation.filter);
    if (expectation.given) {
      for (PrintItem& item : *expectation.given) {
        if (auto* expr = std::get_if<Expr>(&item)) check_before_run(*expr);
      }
    }
    if (expectation.claim) expressions_.check(*expectation.claim);
    if (expectation.claim && expectation.prints_more) {
      scope_.reporter().error(expectation.claim->span,
                              "a run that is cut short by '...' has no outputs to check");
    }
    if (expectation.prints) expressions_.check_items(*expectation.prints);
    scope_.leave();
  }

 private:
  bool is_only_output(VariableId id) const {
    return id < interface_.size() && !interface_[id].is_input;
  }

  // An input that the `for` leaves out has its first value, as if it were named with that one. It
  // goes in front, as the other ranges may depend on it.
  void add_first_values(Expectation& expectation, const std::map<std::size_t, Span>& named) const {
    std::vector<Expectation::Range> added;
    for (VariableId id = 0; id < interface_.size(); ++id) {
      const InterfaceRegister& reg = interface_[id];
      if (reg.first_value.is_zero() || named.contains(reg.first_slot)) continue;
      Expectation::Range& range = added.emplace_back();
      range.place.variable = {reg.name, id};
      range.first = {Number{reg.first_value}, reg.name};
      range.slot = reg.first_slot;
      range.name = reg.shown_name();
    }
    expectation.ranges.insert(expectation.ranges.begin(), added.begin(), added.end());
  }

  // A name of its own can feed standard input, and is otherwise most likely a slip.
  bool resolve_range_name(Place& place, bool may_be_new) {
    Variable& variable = place.variable;
    if (may_be_new && !scope_.is_declared(variable.name.text())) scope_.declare(variable.name);
    const std::optional<Binding> binding = scope_.find(variable.name);
    const bool is_array = binding && binding->variable < interface_.size() &&
                          !interface_[binding->variable].shape.empty();
    if (!expressions_.check(
            variable, ExpressionChecker::Access::read,
            is_array || place.is_element() ? VariableKind::array : VariableKind::number))
      return false;
    if (is_only_output(variable.id))
      scope_.reporter().error(variable.name, in_quotes(variable.name) + " is not an input");
    if (!place.is_element()) return true;
    for (Expr& index : place.indices) {
      if (expressions_.check_constant(index, "an index before 'in'") == nullptr) return false;
    }
    return expressions_.check(place, ExpressionChecker::Access::read) &&
           place.indices.size() == scope_.info(variable).shape.size();
  }

  // For a whole array, each element gets the range, or its own value from a table.
  void add_ranges(Expectation::Range range, bool may_be_new,
                  std::vector<Expectation::Range>& ranges) {
    const Variable& variable = range.place.variable;
    const bool is_listed = !range.last && !range.is_open && expressions_.resolve_table(range.first);
    if (!is_listed) check_before_run(range.first);
    if (range.last) check_before_run(*range.last);
    if (!resolve_range_name(range.place, may_be_new)) return;
    if (range.is_open && scope_.info(variable).is_bit) {
      scope_.reporter().error(variable.name,
                              in_quotes(variable.name) + " is a bit, so its range must end at 1");
    }
    const Shape shape = scope_.info(variable).shape;
    const SharedTable table = range.first.table();
    if (is_listed && (!table || table->shape != shape || range.place.is_element())) {
      scope_.reporter().error(range.first.span,
                              "this table is not of the size of " + in_quotes(variable.name));
      return;
    }
    const std::size_t first =
        range.place.is_element()
            ? offset_of(range.place, shape, [](const Expr& index) { return *index.constant(); })
            : 0;
    for (std::size_t offset = first;
         offset < (range.place.is_element() ? first + 1 : element_count(shape)); ++offset) {
      Expectation::Range& one = ranges.emplace_back(range);
      if (table) one.first.node = Number{table->values[offset]};
      one.slot = program_.slot_of(variable.id) + offset;
      one.name = element_name(variable.id < interface_.size() ? interface_[variable.id].shown_name()
                                                              : variable.name.text(),
                              shape, offset);
    }
  }

  void check_before_run(Expr& expr) {
    if (!expressions_.check(expr)) return;
    contains(expr, [&](const Expr& part) {
      const Variable* variable = variable_in(part);
      if (variable != nullptr && is_only_output(variable->id)) {
        scope_.reporter().error(part.span, in_quotes(variable->name) +
                                               " is an output, so it has no value before the run");
      }
      return false;
    });
  }

  Scope& scope_;
  ExpressionChecker expressions_;
  const CheckedProgram& program_;
  const std::vector<InterfaceRegister>& interface_;
};

}  // namespace

void declare_ports(std::vector<Port>& ports, Scope& scope, ExpressionChecker& expressions,
                   CheckedProgram& program) {
  std::map<std::string_view, VariableId> ids;
  std::map<Integer, Span> owners;
  std::ranges::stable_sort(ports, std::greater(), &Port::is_input);
  for (Port& port : ports) {
    const Span& name = port.variable.name;
    if (!ids.contains(name.text())) {
      ids[name.text()] = scope.declare(name);
      expressions.check_sizes(port.sizes, ids[name.text()]);
      program.interface.push_back({.name = name,
                                   .shape = scope.routine().variables[ids[name.text()]].shape,
                                   .first_slot = program.interface_slots()});
    } else {
      check_same_shape(port, program.interface[ids[name.text()]], expressions, scope.reporter());
    }
    InterfaceRegister& reg = program.interface[ids[name.text()]];
    if (std::exchange(port.is_input ? reg.is_input : reg.is_output, true)) {
      report_duplicate(scope.reporter(), name, reg.name);
    }
    if (!port.is_input) program.outputs.push_back(ids[name.text()]);
    if (port.is_bit && !port.is_input) scope.reporter().error(name, "only an input can be a 'bit'");
    reg.is_bit = reg.is_bit || port.is_bit;
    scope.routine().variables[ids[name.text()]].is_bit = reg.is_bit;
    if (port.prime && !reg.shape.empty())
      scope.reporter().error(port.prime->span,
                             "an array has a prime for each element, so it cannot be pinned");
    if (port.prime) pin(*port.prime, reg, owners, expressions, scope.reporter());
    if (port.first_value)
      set_first_value(*port.first_value, port.is_input, reg, expressions, scope.reporter());
  }
}

void check_expectations(std::vector<Expectation>& expectations, Scope& scope,
                        const CheckedProgram& program) {
  ExpectationChecker checker(scope, program);
  for (Expectation& expectation : expectations) checker.check(expectation);
}

void check_calls_in_expectations(const CheckedProgram& program, Reporter& reporter) {
  const auto check = [&](const Expr& part) {
    const auto* call = std::get_if<Call>(&part.node);
    if (call == nullptr || call->routine == nullptr) return false;
    const auto hidden =
        call->routine->globals.lower_bound(static_cast<VariableId>(program.interface.size()));
    if (hidden != call->routine->globals.end()) {
      reporter.error(call->name, fmt::format("{} reads {}, which has no value in an expectation",
                                             in_quotes(call->name),
                                             in_quotes(program.main().variables[*hidden].name)));
    }
    return false;
  };
  for (const Expectation& expectation : program.root().expectations) {
    for (const std::optional<Expr>* expr : {&expectation.claim, &expectation.filter}) {
      if (*expr) contains(**expr, check);
    }
    for (const PrintItem& item : expectation.prints.value_or(std::vector<PrintItem>())) {
      if (const auto* expr = std::get_if<Expr>(&item)) contains(*expr, check);
    }
  }
}

}  // namespace fractran
