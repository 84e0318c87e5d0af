#include "runtime/engine/rules.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

// The exponents of a fraction's two terms, side by side.
class Exponents {
 public:
  struct Entry {
    RegisterId reg;
    Integer above;
    Integer below;
  };

  // Each register comes once, in rising order. The result lasts until the next call.
  const std::vector<Entry>& of(const Basis& basis, const Factored& above, const Factored& below) {
    entries_.clear();
    basis.for_each_part(above, [&](RegisterId reg, const Integer& amount) {
      entries_.push_back({reg, amount, 0});
    });
    basis.for_each_part(below, [&](RegisterId reg, const Integer& amount) {
      entries_.push_back({reg, 0, amount});
    });
    std::ranges::sort(entries_, {}, &Entry::reg);
    if (std::ranges::adjacent_find(entries_, {}, &Entry::reg) != entries_.end()) sum_equal();
    return entries_;
  }

 private:
  void sum_equal() {
    std::size_t last = 0;
    for (std::size_t i = 1; i < entries_.size(); ++i) {
      if (entries_[i].reg == entries_[last].reg) {
        entries_[last].above += entries_[i].above;
        entries_[last].below += entries_[i].below;
      } else {
        std::swap(entries_[++last], entries_[i]);
      }
    }
    entries_.resize(last + 1);
  }

  std::vector<Entry> entries_;
};

}  // namespace

Basis make_basis(const Program& program, const MachineOptions& options, const Factored& extra) {
  Factored faults;
  for (const Label* fault : program.labels_of(Role::fault)) faults.multiply(fault->prime, 1);
  std::vector<const Factored*> numbers = program.numbers();
  numbers.insert(numbers.end(), {&extra, &faults});
  if (options.powers_of) numbers.push_back(&*options.powers_of);
  return Basis(numbers);
}

Basis make_prime_basis(const Program& program, const MachineOptions& options,
                       const Factored& extra) {
  Basis coarse = make_basis(program, options, extra);
  if (coarse.has_only_known_primes()) return coarse;
  const Factored bases = coarse.number(Registers(coarse.size(), 1));
  const Factored primes = factorise(bases);
  return primes == bases ? std::move(coarse) : make_basis(program, options, extra * primes);
}

EngineSetup make_setup(const Basis& basis, const MachineOptions& options) {
  return {options.engine, basis.exponents(options.powers_of.value_or(Factored())),
          options.records_folds, options.emission};
}

Rule make_rule(const Basis& basis, const Item& item, bool unreduced) {
  if (const auto* jump = std::get_if<Jump>(&item.action)) {
    return {basis.exponents(jump->divisor), {}, true};
  }
  const auto* fraction = std::get_if<Fraction>(&item.action);
  if (fraction == nullptr) return {{}, {}, true};
  const Terms above = basis.exponents(fraction->numerator);
  const Terms below = basis.exponents(fraction->denominator);
  return {unreduced ? below : monus(below, above), above - below};
}

bool applies(const Basis& basis, const Item& item, bool unreduced, const Registers& registers) {
  if (const auto* fraction = std::get_if<Fraction>(&item.action)) {
    std::optional<RegisterId> missing;
    basis.for_each_part(fraction->denominator, [&](RegisterId reg, const Integer& /*amount*/) {
      if (registers[reg].is_zero()) missing = reg;
    });
    basis.for_each_part(fraction->numerator, [&](RegisterId reg, const Integer& /*amount*/) {
      if (missing == reg) missing.reset();
    });
    if (missing) return false;
  }
  return std::ranges::all_of(make_rule(basis, item, unreduced).needs,
                             [&](const Term& need) { return registers[need.reg] >= need.amount; });
}

RuleTable make_rules(const Basis& basis, const std::vector<Item>& items, CommonFactors common,
                     const Faults& faults) {
  // Room that is not used is never touched, so it costs nothing.
  constexpr std::size_t usual_mentions = 5;
  RuleTable rules;
  rules.reserve(items.size(), usual_mentions * items.size());
  Exponents exponents;
  for (const Item& item : items) {
    const auto* fraction = std::get_if<Fraction>(&item.action);
    bool pauses = fraction == nullptr;
    if (fraction != nullptr) {
      for (const auto& [reg, above, below] :
           exponents.of(basis, fraction->numerator, fraction->denominator)) {
        rules.add_mention(reg, common == CommonFactors::are_tested ? below : monus(below, above),
                          above - below);
        const bool is_command =
            common == CommonFactors::are_commands && !above.is_zero() && !below.is_zero();
        pauses = pauses || is_command || (above > below && faults.is_fault(reg));
      }
    } else {
      for (const Term& need : make_rule(basis, item, false).needs)
        rules.add_mention(need.reg, need.amount, 0);
    }
    rules.end_rule();
    if (pauses) rules.make_pause(rules.size() - 1);
  }
  return rules;
}

Faults::Faults(const Program& program, const Basis& basis) : is_fault_(basis.size()) {
  for (const Label* fault : program.labels_of(Role::fault)) {
    const RegisterId reg = basis.exponents(Factored(fault->prime)).front().reg;
    by_register_[reg] = fault;
    is_fault_[reg] = true;
  }
}

const Label* Faults::reported_by(const Rule& rule) const {
  for (const Term& term : rule.change) {
    const auto found = by_register_.find(term.reg);
    if (found != by_register_.end() && term.amount.is_positive()) return found->second;
  }
  return nullptr;
}

void fail_with(const Label& fault, const Item& item) {
  throw RunFailure(fault.span.source != nullptr ? fault.span : item.span, fault.name);
}

}  // namespace fractran
