#include "prover/cones/from_facts.hpp"

#include "prover/cones/vector_list.hpp"

namespace fractran::prover {

bool is_affine(const RationalPolynomial& amount) {
  return amount.numerator().degree([](Variable /*symbol*/) -> std::size_t { return 1; }) <= 1;
}

// Each symbol is a period, and each fact is one more coordinate until it has been imposed.
std::vector<Cone> cones_of(const SymbolicValues& values, const Facts& facts, Budget& budget) {
  std::vector<Polynomial> amounts;
  for (const RationalPolynomial& value : values) {
    if (!is_affine(value) || value.denominator() != 1)
      throw GiveUp("an exponent of the start is not linear in the inputs");
    amounts.push_back(value.numerator());
  }
  for (const RationalPolynomial& fact : facts.stated()) {
    if (is_affine(fact)) amounts.push_back(fact.numerator());
  }
  Cone whole{Vector(amounts.size())};
  std::map<Variable, Vector> periods;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    for (const auto& [monomial, coefficient] : amounts[i].terms()) {
      Vector& vector = monomial.empty()
                           ? whole.base
                           : periods.try_emplace(monomial.front(), amounts.size()).first->second;
      vector[i] = entry_for(coefficient);
    }
  }
  for (auto& [symbol, period] : periods) whole.periods.push_back(std::move(period));
  std::vector<Cone> cones{std::move(whole)};
  // A value is natural wherever the facts hold, so that may be imposed too.
  for (std::size_t i = amounts.size(); i-- > 0;)
    cones = where_at_least(std::move(cones), i, 0, budget);
  for (Cone& cone : cones) {
    cone = cone.part(0, values.size());
    cone.tidy();
  }
  return cones;
}

}  // namespace fractran::prover
