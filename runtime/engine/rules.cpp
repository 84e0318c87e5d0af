#include "runtime/engine/rules.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

// The exponents of a fraction's two terms side by side, as long as they are few and small.
class SmallExponents {
 public:
  struct Entry {
    RegisterId reg;
    std::int32_t above;
    std::int32_t below;
  };

  // Returns whether they fit.
  bool read(const Basis& basis, const Fraction& fraction) {
    size_ = 0;
    fits_ = true;
    read(basis, fraction.numerator, &Entry::above);
    read(basis, fraction.denominator, &Entry::below);
    return fits_;
  }
  // In rising order of register.
  std::span<const Entry> entries() const { return {entries_.data(), size_}; }

 private:
  void read(const Basis& basis, const Factored& term, std::int32_t Entry::*side) {
    basis.for_each_part(term, [&](RegisterId reg, const Integer& amount) {
      fits_ = fits_ && size_ < entries_.size() && amount.natural_or_huge() <= INT16_MAX;
      if (fits_)
        fits_ = (entry_for(reg).*side += static_cast<std::int32_t>(amount.word())) <= INT16_MAX;
    });
  }

  Entry& entry_for(RegisterId reg) {
    std::size_t place = size_;
    while (place > 0 && entries_[place - 1].reg > reg) --place;
    if (place > 0 && entries_[place - 1].reg == reg) return entries_[place - 1];
    // Swapping keeps the compiler from calling memmove for so few.
    Entry carried{reg, 0, 0};
    for (std::size_t i = place; i <= size_; ++i) std::swap(carried, entries_[i]);
    ++size_;
    return entries_[place];
  }

  std::array<Entry, 16> entries_{};
  std::size_t size_ = 0;
  bool fits_ = true;
};

// The obvious way, for any item.
Rule rule_with_pause(const Basis& basis, const Item& item, CommonFactors common,
                     const Faults& faults) {
  Rule rule = make_rule(basis, item, common == CommonFactors::are_tested);
  rule.pauses = rule.pauses || faults.reported_by(rule) != nullptr;
  if (!rule.pauses && common == CommonFactors::are_commands) {
    const auto& [above, below] = std::get<Fraction>(item.action);
    rule.pauses = basis.exponents(above).overlaps(basis.exponents(below));
  }
  return rule;
}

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
  SmallExponents exponents;
  for (const Item& item : items) {
    const auto* fraction = std::get_if<Fraction>(&item.action);
    if (fraction == nullptr || !exponents.read(basis, *fraction)) {
      rules.add(rule_with_pause(basis, item, common, faults));
      continue;
    }
    bool pauses = false;
    for (const auto& [reg, above, below] : exponents.entries()) {
      const int need = common == CommonFactors::are_tested ? below : std::max(below - above, 0);
      rules.add_mention(reg, static_cast<std::int16_t>(need),
                        static_cast<std::int16_t>(above - below));
      const bool is_command = common == CommonFactors::are_commands && above > 0 && below > 0;
      pauses = pauses || is_command || (above > below && faults.is_fault(reg));
    }
    rules.end_rule(pauses);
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
