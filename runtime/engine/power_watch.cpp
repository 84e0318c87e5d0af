#include "runtime/engine/power_watch.hpp"

namespace fractran {

Terms gauges_of(const Terms& exponents, const Terms& base, RegisterId first_gauge) {
  Terms gauges;
  if (base.empty()) return gauges;
  for (const Term& term : exponents) {
    if (!base.has(term.reg)) gauges.add(first_gauge, term.amount);
  }
  const Term& pivot = base.front();
  RegisterId gauge = first_gauge;
  for (const Term& term : base) {
    gauges.add(gauge++, exponents[pivot.reg] * term.amount - exponents[term.reg] * pivot.amount);
  }
  return gauges;
}

std::optional<Integer> as_power_of(const Terms& base, const Registers& registers,
                                   std::size_t count) {
  if (base.empty()) return std::nullopt;
  Integer exponent = registers[base.front().reg] / base.front().amount;
  for (RegisterId reg = 0; reg < count; ++reg) {
    if (registers[reg] != base[reg] * exponent) return std::nullopt;
  }
  return exponent;
}

}  // namespace fractran
