#include "runtime/engine/rules.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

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
  // A basis has had its small primes taken out, so a value that is not large is a prime.
  const bool is_prime =
      coarse.size() == 0 ||
      coarse.value(static_cast<RegisterId>(coarse.size() - 1)) < trial_bound * trial_bound;
  if (is_prime) return coarse;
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

Faults::Faults(const Program& program, const Basis& basis) {
  for (const Label* fault : program.labels_of(Role::fault)) {
    by_register_[basis.exponents(Factored(fault->prime)).front().reg] = fault;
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
