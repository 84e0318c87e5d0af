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
      faults_(program, basis_) {
  std::size_t index = 0;
  lists_.reserve(program.lists.size());
  for (const List& list : program.lists) {
    lists_.push_back({&list.items, std::exchange(index, index + list.items.size())});
    const RuleTable& rules = lists_.back().rules.emplace(rules_of(lists_.back()));
    // An unknown command is refused before the run.
    for (std::size_t position = 0; position < rules.size(); ++position) {
      if (rules.pauses(position)) orders_of(basis_, list.items[position]);
    }
  }
}

RuleTable Code::rules_of(const DecodedList& list) const {
  return make_rules(basis_, *list.items, CommonFactors::are_commands, faults_);
}

const Instruction& Code::decode(std::size_t list, std::size_t position) {
  const Item& item = (*lists_[list].items)[position];
  Rule rule = make_rule(basis_, item, false);
  std::vector<Order> orders = orders_of(basis_, item);
  const Label* fault = faults_.reported_by(rule);
  rule.pauses = rule.pauses || !orders.empty() || fault != nullptr;
  auto& decoded = lists_[list].instructions;
  decoded.resize(size_of(list));
  decoded[position] = std::make_unique<Instruction>(
      Instruction{&item, first_index(list) + position, std::move(rule), std::move(orders), fault});
  return *decoded[position];
}

Engine& Code::engine(std::size_t list) {
  DecodedList& own = lists_[list];
  if (!own.engine) {
    RuleTable rules = own.rules ? std::move(*own.rules) : rules_of(own);
    own.rules.reset();
    for (std::size_t position = 0; position < rules.size() && !stops_.empty(); ++position) {
      if (stops_[own.first_index + position]) rules.make_pause(position);
    }
    own.engine = make_engine(basis_, std::move(rules), setup_);
  }
  return *own.engine;
}

void Code::set_stops(const std::vector<bool>& stops) {
  stops_ = stops;
  for (DecodedList& list : lists_) list.engine.reset();
}

LeapCounts Code::leap_counts() const {
  LeapCounts total;
  for (const DecodedList& list : lists_) {
    if (list.engine) total += list.engine->leap_counts();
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
