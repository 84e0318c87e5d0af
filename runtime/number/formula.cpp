#include "runtime/number/formula.hpp"

#include <algorithm>

#include "runtime/number/deadline.hpp"

namespace fractran {

Formula Formula::variable(Variable variable) {
  Formula formula;
  formula.add(Monomial(1, variable), 1);
  return formula;
}

Integer Formula::constant() const {
  return !terms_.empty() && terms_.begin()->first.empty() ? terms_.begin()->second : 0;
}

bool Formula::is_plainly_natural() const {
  return std::ranges::none_of(terms_, [](const auto& term) { return term.second.is_negative(); });
}

std::size_t Formula::degree(const ValueOf<std::size_t>& degree_of) const {
  std::size_t highest = 0;
  for (const auto& [monomial, coefficient] : terms_) {
    std::size_t sum = 0;
    for (const Variable variable : monomial) sum += degree_of(variable);
    highest = std::max(highest, sum);
  }
  return highest;
}

Integer Formula::evaluate(const ValueOf<Integer>& value_of) const {
  Integer sum;
  for (const auto& [monomial, coefficient] : terms_) {
    Integer product = coefficient;
    for (const Variable variable : monomial) {
      if (product.is_long()) DeadlineScope::check();
      product *= value_of(variable);
    }
    sum += product;
  }
  return sum;
}

std::optional<Formula> Formula::substitute(const ValueOf<Formula>& formula_of) const {
  constexpr std::size_t most_terms_made = 4096;
  std::size_t terms_made = 0;
  Formula sum;
  for (const auto& [monomial, coefficient] : terms_) {
    Formula product = coefficient;
    for (const Variable variable : monomial) {
      const Formula factor = formula_of(variable);
      terms_made += product.terms_.size() * factor.terms_.size();
      if (terms_made > most_terms_made) return std::nullopt;
      product = product * factor;
    }
    sum += product;
  }
  return sum;
}

std::optional<Formula> Formula::divided_by(const Integer& divisor) const {
  Formula quotient;
  for (const auto& [monomial, coefficient] : terms_) {
    if (!monomial.empty() && !(coefficient % divisor).is_zero()) return std::nullopt;
    quotient.add(monomial, coefficient / divisor);
  }
  return quotient;
}

void Formula::add(const Monomial& monomial, const Integer& coefficient) {
  if (coefficient.is_zero()) return;
  const auto term = terms_.try_emplace(monomial).first;
  if ((term->second += coefficient).is_zero()) terms_.erase(term);
}

Formula& Formula::operator+=(const Formula& other) {
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, coefficient);
  return *this;
}

Formula& Formula::operator-=(const Formula& other) {
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, -coefficient);
  return *this;
}

Formula operator*(const Formula& a, const Formula& b) {
  Formula product;
  for (const auto& [left, left_coefficient] : a.terms_) {
    for (const auto& [right, right_coefficient] : b.terms_) {
      Formula::Monomial both;
      std::merge(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
      product.add(both, left_coefficient * right_coefficient);
    }
  }
  return product;
}

}  // namespace fractran
