#include "prover/symbolic/reasoner.hpp"

#include <algorithm>
#include <random>

#include "prover/symbolic/division.hpp"

namespace fractran::prover {
namespace {

using Kind = Solution::Kind;

// A doubt about a branch only costs a needless path, but one about the claim costs the proof.
constexpr Seconds patience_with_branch{0.25};
constexpr Seconds patience_in_haste{0.06};
constexpr Seconds least_patience_with_claim{3};
constexpr double share_for_claim = 0.3;

Integer value_at(const Polynomial& polynomial, const Valuation& values) {
  return polynomial.evaluate([&](Variable variable) {
    const auto found = values.find(variable);
    return found != values.end() ? found->second : 0;
  });
}

std::optional<Valuation> guess(const std::vector<Polynomial>& residue) {
  constexpr int guesses = 48;
  constexpr std::array likely{0, 0, 0, 1, 1, 2, 3, 5, 12, 1000};
  Valuation values;
  for (const Polynomial& fact : residue) {
    for (const Variable variable : variables_of(fact)) values[variable] = 0;
  }
  std::minstd_rand generator;
  const auto holds = [&](const Polynomial& fact) { return !value_at(fact, values).is_negative(); };
  for (int attempt = 0; attempt < guesses; ++attempt) {
    if (std::ranges::all_of(residue, holds)) return values;
    for (auto& [variable, value] : values) value = likely[generator() % likely.size()];
  }
  return std::nullopt;
}

// Whether the polynomial comes out at `most` or less, modulo `modulus`, for some values. In doubt,
// yes.
bool has_small_remainder(const Polynomial& polynomial, const Integer& most,
                         const Integer& modulus) {
  constexpr int most_tried = 4096;
  Polynomial reduced;
  for (const auto& [monomial, coefficient] : polynomial.terms())
    reduced.add(monomial, coefficient % modulus);
  Valuation values;
  for (const Variable variable : variables_of(reduced)) values[variable] = 0;
  for (int tried = 0; tried < most_tried; ++tried) {
    if (value_at(reduced, values) % modulus <= most) return true;
    const auto carries = [&](auto& digit) {
      return (digit.second = (digit.second + 1) % modulus).is_zero();
    };
    if (std::ranges::all_of(values, carries)) return false;
  }
  return true;
}

// Z3 does not see that a * (a + 1) is even. Where two facts keep a polynomial within a short
// stretch, its remainders may show that it never gets there.
bool clash_in_remainders(const std::vector<Polynomial>& residue) {
  for (const Polynomial& low : residue) {
    for (const Polynomial& high : residue) {
      const Polynomial width = low + high;
      if (!width.is_constant()) continue;
      for (const auto& [monomial, coefficient] : low.terms()) {
        if (!monomial.empty() &&
            !has_small_remainder(low, width.constant(), magnitude(coefficient)))
          return true;
      }
    }
  }
  return false;
}

// Nor does it see that a polynomial is 0 because it is a sum of multiples of those that are.
bool clash_in_equations(const std::vector<Polynomial>& residue) {
  std::vector<Polynomial> zeros;
  for (const Polynomial& zero : zeros_among(residue)) {
    if (Polynomial rest = reduced_by(zero, zeros); !rest.is_zero())
      zeros.push_back(std::move(rest));
  }
  return !zeros.empty() && std::ranges::any_of(residue, [&](const Polynomial& fact) {
    return (-reduced_by(fact, zeros) - 1).is_plainly_natural();
  });
}

}  // namespace

void Reasoner::check_deadline() const {
  if (deadline_.has_passed()) throw Abandoned();
}

Solution Reasoner::solve(const Facts& facts, Seconds patience) {
  check_deadline();
  if (facts.are_contradictory()) return {Kind::impossible};
  if (std::optional<Valuation> values = guess(facts.residue()))
    return {Kind::found, std::move(*values)};
  if (clash_in_equations(facts.residue()) || clash_in_remainders(facts.residue()))
    return {Kind::impossible};
  return solver_.solve(facts.residue(), Solver::Numbers::natural, patience);
}

bool Reasoner::are_possible(const Facts& facts) {
  if (facts.are_contradictory() || facts.residue().empty()) return !facts.are_contradictory();
  if (const auto found = known_.find(facts.residue()); found != known_.end()) return found->second;
  if (is_hasty_ && doubted_in_haste_.contains(facts.residue())) return true;
  const Kind kind = solve(facts, is_hasty_ ? patience_in_haste : patience_with_branch).kind;
  if (!is_hasty_ || kind != Kind::in_doubt)
    return known_[facts.residue()] = kind != Kind::impossible;
  doubted_in_haste_.insert(facts.residue());
  return true;
}

bool Reasoner::imply(const Facts& facts, const RationalPolynomial& fact) {
  if (fact.is_constant()) return !fact.constant().is_negative();
  return facts.plainly_imply(fact) || !are_possible(facts.with(negated(fact)));
}

std::optional<bool> Reasoner::decide(const Facts& facts, const RationalPolynomial& fact) {
  if (facts.plainly_imply(fact)) return true;
  if (facts.plainly_imply(negated(fact))) return false;
  if (imply(facts, fact)) return true;
  if (imply(facts, negated(fact))) return false;
  return std::nullopt;
}

std::vector<std::vector<Integer>> Reasoner::some_values(const Facts& facts,
                                                        std::span<const RationalPolynomial> amounts,
                                                        std::size_t count, unsigned ceiling) {
  const Solution answer = solve(facts, patience_with_branch);
  if (answer.kind != Kind::found) return {};
  // One large value often goes with other, small ones.
  constexpr unsigned small_ceiling = 6;
  std::vector<Polynomial> numerators;
  for (const RationalPolynomial& amount : amounts)
    numerators.push_back(facts.in_new_variables(amount.numerator()));
  Valuation values = answer.values;
  for (const std::vector<Polynomial>* group : {&std::as_const(numerators), &facts.residue()}) {
    for (const Polynomial& polynomial : *group) {
      for (const Variable variable : variables_of(polynomial)) values.try_emplace(variable, 0);
    }
  }
  const auto holds = [&](const Polynomial& fact) { return !value_at(fact, values).is_negative(); };
  std::vector<std::vector<Integer>> rows(count);
  for (std::vector<Integer>& row : rows) {
    // Each variable in turn gets a new value, if the facts allow it.
    for (auto& [variable, value] : values) {
      const unsigned limit = generator_() % 4 == 0 ? std::min(ceiling, small_ceiling) : ceiling;
      const Integer before = std::exchange(value, generator_() % limit);
      if (!std::ranges::all_of(facts.residue(), holds)) value = before;
    }
    for (std::size_t i = 0; i < amounts.size(); ++i)
      row.push_back(value_at(numerators[i], values) / amounts[i].denominator());
  }
  return rows;
}

std::optional<Valuation> Reasoner::example(const Facts& facts,
                                           const std::vector<Variable>& symbols) {
  Solution answer =
      solve(facts, patience_within(deadline_, least_patience_with_claim, share_for_claim));
  if (answer.kind == Kind::in_doubt)
    throw GiveUp("the solver could not settle the claim on one path");
  if (answer.kind == Kind::impossible) return std::nullopt;

  RationalPolynomial total;
  for (const Variable symbol : symbols) total += RationalPolynomial::symbol(symbol);
  Valuation best;
  Integer high;
  const auto adopt = [&](const Facts& met, const Valuation& new_variables) {
    high = value_at(met.in_new_variables(total.numerator()), new_variables);
    for (const Variable symbol : symbols)
      best[symbol] = value_at(met.in_new_variables(Polynomial::variable(symbol)), new_variables);
  };
  adopt(facts, answer.values);
  // Bisection on the sum. A doubt counts as a no, as any example will do.
  constexpr int most_halvings = 24;
  Integer low;
  for (int halving = 0; halving < most_halvings && low < high; ++halving) {
    const Integer middle = halving == 0 ? high - 1 : (low + high) / 2;
    const Facts bounded = facts.with(middle - total);
    answer = solve(bounded, patience_with_branch);
    if (answer.kind == Kind::found) {
      adopt(bounded, answer.values);
    } else {
      low = middle + 1;
    }
  }
  return best;
}

}  // namespace fractran::prover
