#include "prover/symbolic/division.hpp"

#include <algorithm>

#include "runtime/number/deadline.hpp"

namespace fractran::prover {
namespace {

using Monomial = Polynomial::Monomial;
using Factors = std::vector<Variable>;

// Of two with one degree, that with the later symbols is the higher. Multiplying both by a third
// keeps their order, so every division ends.
bool is_lower(const Monomial& a, const Monomial& b) {
  if (a.size() != b.size()) return a.size() < b.size();
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

std::pair<Monomial, Integer> leading_term(const Polynomial& polynomial) {
  return *std::ranges::max_element(polynomial.terms(), is_lower,
                                   [](const auto& term) -> const Monomial& { return term.first; });
}

std::optional<Factors> monomial_quotient(const Monomial& dividend, const Monomial& divisor) {
  if (!std::ranges::includes(dividend, divisor)) return std::nullopt;
  Factors rest;
  std::ranges::set_difference(dividend, divisor, std::back_inserter(rest));
  return rest;
}

Polynomial single_term(const Factors& factors, const Integer& coefficient) {
  Polynomial term;
  term.add(Monomial(factors.begin(), factors.end()), coefficient);
  return term;
}

Integer with_sign_of(const Integer& sign, const Integer& value) {
  return sign.is_negative() ? -value : value;
}

}  // namespace

std::optional<Polynomial> exact_quotient(Polynomial dividend, const Polynomial& divisor) {
  if (divisor.is_zero()) return dividend.is_zero() ? std::optional(dividend) : std::nullopt;
  const auto [lead, factor] = leading_term(divisor);
  Polynomial quotient;
  while (!dividend.is_zero()) {
    const auto [monomial, coefficient] = leading_term(dividend);
    const std::optional<Factors> rest = monomial_quotient(monomial, lead);
    if (!rest || !(coefficient % magnitude(factor)).is_zero()) return std::nullopt;
    const Polynomial part =
        single_term(*rest, with_sign_of(factor, coefficient / magnitude(factor)));
    quotient += part;
    dividend -= part * divisor;
  }
  return quotient;
}

bool is_plain_multiple(const RationalPolynomial& value, const RationalPolynomial& divisor,
                       const Facts& facts) {
  const Polynomial above = value.numerator() * divisor.denominator();
  const Polynomial below = divisor.numerator() * value.denominator();
  if (exact_quotient(above, below)) return true;
  const Polynomial dividend = facts.in_new_variables(above);
  std::vector<Polynomial> multiples{facts.in_new_variables(below)};
  if (exact_quotient(dividend, multiples.front())) return true;
  // What is 0 is a multiple too. With leading coefficients of 1, reducing multiplies by nothing.
  const auto is_monic = [](const Polynomial& polynomial) {
    return !polynomial.is_zero() && magnitude(leading_term(polynomial).second) == 1;
  };
  if (!is_monic(multiples.front())) return false;
  for (const Polynomial& zero : zeros_among(facts.residue())) {
    if (Polynomial rest = reduced_by(zero, multiples); is_monic(rest))
      multiples.push_back(std::move(rest));
  }
  return multiples.size() > 1 && reduced_by(dividend, multiples).is_zero();
}

std::vector<Polynomial> zeros_among(const std::vector<Polynomial>& facts) {
  std::vector<Polynomial> zeros;
  std::ranges::copy_if(facts, std::back_inserter(zeros), [&](const Polynomial& fact) {
    const Polynomial opposite = -fact;
    return fact < opposite && std::ranges::count(facts, opposite) > 0;
  });
  return zeros;
}

Polynomial reduced_by(Polynomial value, const std::vector<Polynomial>& zeros) {
  // Stopping sooner would only leave it less reduced.
  constexpr int most_steps = 400;
  const auto take_step = [&](const Polynomial& zero) {
    const auto [lead, factor] = leading_term(zero);
    for (const auto& [monomial, coefficient] : value.terms()) {
      const std::optional<Factors> rest = monomial_quotient(monomial, lead);
      if (!rest) continue;
      const Polynomial times = single_term(*rest, with_sign_of(factor, coefficient));
      value = value * magnitude(factor) - times * zero;
      return true;
    }
    return false;
  };
  for (int step = 0; step < most_steps && std::ranges::any_of(zeros, take_step); ++step)
    DeadlineScope::check();
  return value;
}

}  // namespace fractran::prover
