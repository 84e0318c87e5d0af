#include "compiler/sema/interface.hpp"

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

class ExpectationChecker {
 public:
  ExpectationChecker(Scope& scope, std::vector<Mention>& mentions, const CheckedProgram& program)
      : scope_(scope), expressions_(scope, mentions), interface_(program.interface) {
    std::vector<bool> inputs;
    for (const InterfaceRegister& reg : interface_) inputs.push_back(reg.is_input);
    expressions_.allow_old(std::move(inputs));
  }

  void check(Expectation& expectation) {
    scope_.enter();
    std::map<VariableId, Span> named;
    for (auto& [variable, first, last] : expectation.ranges) {
      check_before_run(first);
      if (last) check_before_run(*last);
      if (!resolve_range_name(variable, expectation.given.has_value())) continue;
      const auto [earlier, is_new] = named.try_emplace(variable.id, variable.name);
      if (!is_new) report_duplicate(scope_.reporter(), variable.name, earlier->second);
    }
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

  // A name of its own can feed standard input, and is otherwise most likely a slip.
  bool resolve_range_name(Variable& variable, bool may_be_new) {
    if (may_be_new && !scope_.is_declared(variable.name.text())) scope_.declare(variable.name);
    if (!expressions_.check(variable, ExpressionChecker::Access::read)) return false;
    if (is_only_output(variable.id)) {
      scope_.reporter().error(variable.name, in_quotes(variable.name) + " is not an input");
    }
    return true;
  }

  void check_before_run(Expr& expr) {
    if (!expressions_.check(expr)) return;
    contains(expr, [&](const Expr& part) {
      const auto* variable = std::get_if<Variable>(&part.node);
      if (variable != nullptr && is_only_output(variable->id)) {
        scope_.reporter().error(part.span, in_quotes(variable->name) +
                                               " is an output, so it has no value before the run");
      }
      return false;
    });
  }

  Scope& scope_;
  ExpressionChecker expressions_;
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
      program.interface.push_back({name});
    }
    InterfaceRegister& reg = program.interface[ids[name.text()]];
    if (std::exchange(port.is_input ? reg.is_input : reg.is_output, true)) {
      report_duplicate(scope.reporter(), name, reg.name);
    }
    if (!port.is_input) program.outputs.push_back(ids[name.text()]);
    if (port.is_bit && !port.is_input) scope.reporter().error(name, "only an input can be a 'bit'");
    reg.is_bit = reg.is_bit || port.is_bit;
    if (port.prime) pin(*port.prime, reg, owners, expressions, scope.reporter());
  }
}

void check_expectations(std::vector<Expectation>& expectations, Scope& scope,
                        std::vector<Mention>& mentions, const CheckedProgram& program) {
  ExpectationChecker checker(scope, mentions, program);
  for (Expectation& expectation : expectations) checker.check(expectation);
}

}  // namespace fractran
