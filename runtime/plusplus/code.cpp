#include "runtime/plusplus/code.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {

std::vector<Order> orders_of(const Basis& basis, const Item& item) {
  std::vector<Order> orders;
  const auto* fraction = std::get_if<Fraction>(&item.action);
  if (fraction == nullptr) return orders;
  const Terms shared =
      common_part(basis.exponents(fraction->numerator), basis.exponents(fraction->denominator));
  for (const auto& [reg, power] : shared) {
    const std::string base = abridged(basis.value(reg));
    if (!is_prime(basis.value(reg))) {
      throw Error(item.span, fmt::format("both terms share {}, which cannot be factored", base),
                  "write it as a product of primes");
    }
    if (power > static_cast<int>(Command::fork_object)) {
      throw Error(
          item.span,
          fmt::format("unknown command {1}: both terms share {0}^{1}", base, abridged(power)),
          "the commands are 1 to 8");
    }
    orders.push_back({static_cast<Command>(power.word()), reg});
  }
  return orders;
}

bool is_scanned_from_top(const Program& program) {
  if (program.dialect != Dialect::plus_plus) return true;
  const Basis basis = make_prime_basis(program, {}, {});
  const auto changes_scan = [&](const Item& item) {
    return !std::holds_alternative<Fraction>(item.action) ||
           std::ranges::any_of(orders_of(basis, item),
                               [](const Order& order) { return order.command >= Command::call; });
  };
  return program.lists.size() == 1 && std::ranges::none_of(program.main().items, changes_scan);
}

Code::Code(const Program& program, const MachineOptions& options, const Factored& extra)
    : basis_(make_prime_basis(program, options, extra)),
      setup_(make_setup(basis_, options)),
      engines_(program.lists.size()) {
  const Faults faults(program, basis_);
  std::size_t index = 0;
  for (const List& list : program.lists) {
    std::vector<Instruction>& instructions = lists_.emplace_back();
    instructions.reserve(list.items.size());
    for (const Item& item : list.items) {
      Rule rule = make_rule(basis_, item, false);
      std::vector<Order> orders = orders_of(basis_, item);
      const Label* fault = faults.reported_by(rule);
      rule.pauses = rule.pauses || !orders.empty() || fault != nullptr;
      instructions.push_back({&item, index++, std::move(rule), std::move(orders), fault});
    }
  }
}

Engine& Code::engine(std::size_t list) {
  if (!engines_[list]) {
    std::vector<Rule> rules;
    rules.reserve(lists_[list].size());
    for (const Instruction& instruction : lists_[list])
      rules.emplace_back(instruction.rule).pauses = instruction.rule.pauses || instruction.is_stop;
    engines_[list] = make_engine(basis_, std::move(rules), setup_);
  }
  return *engines_[list];
}

void Code::set_stops(const std::vector<bool>& stops) {
  for (std::vector<Instruction>& list : lists_) {
    for (Instruction& instruction : list)
      instruction.is_stop = !stops.empty() && stops[instruction.index];
  }
  for (std::unique_ptr<Engine>& engine : engines_) engine.reset();
}

LeapCounts Code::leap_counts() const {
  LeapCounts total;
  for (const auto& engine : engines_) {
    if (engine) total += engine->leap_counts();
  }
  return total;
}

std::optional<Value> Code::value_of(const Factored& number) const {
  Value value{Registers(basis_.size()), {}};
  for (const Power& part : number.powers()) {
    Integer rest = part.base;
    for (RegisterId reg = 0; reg < basis_.size() && rest != 1; ++reg) {
      value.registers[reg].add_product(divide_out(rest, basis_.value(reg)), part.exponent);
      if (gcd(rest, basis_.value(reg)) != 1) return std::nullopt;
    }
    value.rest.multiply(std::move(rest), part.exponent);
  }
  return value;
}

Factored Code::number_of(const Value& value) const {
  return (basis_.number(value.registers) * value.rest).sorted();
}

}  // namespace fractran
