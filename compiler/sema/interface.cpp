#include "compiler/sema/interface.hpp"

#include "compiler/sema/declarations.hpp"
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
  const Integer* value =
      expressions.check_constant(written, "an input's first value", reg.is_signed);
  if (value == nullptr) return;
  if (!is_input || !reg.shape.empty()) {
    reporter.error(written.span, "only an input that is no array can have a first value");
  } else if (value->is_negative() && !reg.is_signed) {
    reporter.error(written.span,
                   in_quotes(reg.name) + " is a natural number, so it cannot be negative",
                   reg.is_bit ? "" : "declare it ': int'");
  } else if (reg.is_bit && *value > 1) {
    reporter.error(written.span, in_quotes(reg.name) + " is a bit, so it must be 0 or 1");
  } else {
    reg.first_value = *value;
  }
}

// What is an input and an output may repeat its size and its type, or leave them out.
void check_same_type(Port& port, const InterfaceRegister& reg, ExpressionChecker& expressions,
                     Reporter& reporter) {
  bool is_same = port.sizes.empty() || port.sizes.size() == reg.shape.size();
  for (std::size_t i = 0; is_same && i < port.sizes.size(); ++i) {
    const Integer* size = expressions.check_constant(port.sizes[i], "the size of an array");
    is_same = size == nullptr || *size == reg.shape[i];
  }
  if (port.domain && (port.domain == Domain::integer) != reg.is_signed)
    reporter.error_with_note(port.variable.name,
                             in_quotes(reg.name) + " has another type as an input", reg.name,
                             "it is declared here");
  if (!is_same)
    reporter.error_with_note(port.variable.name,
                             in_quotes(reg.name) + " has another size as an input", reg.name,
                             "it is declared here");
}

}  // namespace

void declare_ports(std::vector<Port>& ports, Scope& scope, ExpressionChecker& expressions,
                   CheckedProgram& program) {
  std::map<std::string_view, VariableId> ids;
  std::map<Integer, Span> owners;
  std::ranges::stable_sort(ports, std::greater(), &Port::is_input);
  for (Port& port : ports) {
    const Span& name = port.variable.name;
    if (!ids.contains(name.text())) {
      const Type type = check_port_type(port, scope, expressions);
      ids[name.text()] = scope.declare(name, type);
      program.interface.push_back({.name = name,
                                   .is_signed = type.is_signed(),
                                   .shape = type.shape,
                                   .first_slot = program.interface_slots()});
    } else {
      check_same_type(port, program.interface[ids[name.text()]], expressions, scope.reporter());
    }
    InterfaceRegister& reg = program.interface[ids[name.text()]];
    if (std::exchange(port.is_input ? reg.is_input : reg.is_output, true)) {
      report_duplicate(scope.reporter(), name, reg.name);
    }
    if (!port.is_input) program.outputs.push_back(ids[name.text()]);
    const bool is_bit = port.domain == Domain::bit;
    if (is_bit && !port.is_input) scope.reporter().error(name, "only an input can be a 'bit'");
    reg.is_bit = reg.is_bit || is_bit;
    scope.routine().variables[ids[name.text()]].is_bit = reg.is_bit;
    if (port.prime && !reg.shape.empty())
      scope.reporter().error(port.prime->span,
                             "an array has a prime for each element, so it cannot be pinned");
    if (port.prime) pin(*port.prime, reg, owners, expressions, scope.reporter());
    if (port.first_value)
      set_first_value(*port.first_value, port.is_input, reg, expressions, scope.reporter());
  }
}

}  // namespace fractran
