#include "prover/guess/conjecture.hpp"

#include "prover/induction/assertions.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

using Assertions = std::vector<Assertion>;

Integer least_of(const Polynomial& amount, const Evidence& evidence) {
  return std::ranges::min(column_of(amount, evidence.rows));
}

// A bound that several samples meet exactly is more likely to be one.
void add_tight_bound(const Polynomial& amount, const Evidence& evidence, Assertions& found) {
  constexpr std::ptrdiff_t fewest_on_bound = 3;
  const Column values = column_of(amount, evidence.rows);
  const Integer least = std::ranges::min(values);
  const Polynomial bound = amount - least;
  if (!bound.is_plainly_natural() && std::ranges::count(values, least) >= fewest_on_bound)
    found.push_back({Assertion::Kind::is_natural, bound});
}

// That one is at least the other, or more.
void add_order(const Polynomial& difference, const Evidence& evidence, Assertions& found) {
  const Column values = column_of(difference, evidence.rows);
  const Integer least = std::ranges::min(values);
  if (is_constant(values)) return;
  for (const int gap : {1, 0, -1}) {
    if (gap <= least && (gap >= 0 || least == gap))
      found.push_back({Assertion::Kind::is_natural, difference - gap});
  }
}

// That what has moved from one register to another is no more than an input.
void add_sum_bounds(const Polynomial& sum, const Evidence& evidence, Assertions& found) {
  for (const Polynomial& input : evidence.varying) {
    if (evidence.mentions_state(input) || variables_of(sum).back() >= evidence.first_input)
      continue;
    const Column room = column_of(input - sum, evidence.rows);
    if (std::ranges::min(room) >= 0 && !is_constant(room))
      found.push_back({Assertion::Kind::is_natural, input - sum});
  }
}

void add_comparisons(const Evidence& evidence, Assertions& found) {
  constexpr std::size_t most_compared = 14;
  for (const Polynomial& x : evidence.varying) {
    add_tight_bound(x, evidence, found);
    if (evidence.mentions_state(x)) add_tight_bound(-x, evidence, found);
    for (const Polynomial& y : evidence.varying) {
      if (evidence.varying.size() <= most_compared) add_order(x - y, evidence, found);
      if (x < y && evidence.varying.size() <= most_compared / 2)
        add_sum_bounds(x + y, evidence, found);
    }
  }
}

void add_tested_bounds(const Evidence& evidence, const std::vector<Term>& tests,
                       Assertions& found) {
  for (const auto& [reg, amount] : tests) {
    const Polynomial room = amount - Polynomial::variable(reg);
    if (std::ranges::count(evidence.varying, Polynomial::variable(reg)) == 0) continue;
    for (const Polynomial& bound : {room, room - 1, -room}) {
      if (least_of(bound, evidence) >= 0) found.push_back({Assertion::Kind::is_natural, bound});
    }
  }
}

void add_congruences(const Evidence& evidence, const std::vector<Integer>& moduli,
                     Assertions& found) {
  constexpr std::size_t most_summed = 6;
  // Returns the largest modulus by which it is constant.
  const auto period_of = [&](const Polynomial& amount) {
    const Column values = column_of(amount, evidence.rows);
    Integer period;
    for (const Integer& value : values) period = gcd(period, magnitude(value - values.front()));
    return period;
  };
  const auto add = [&](const Polynomial& amount, const Integer& modulus) {
    const Integer rest = least_of(amount, evidence) % modulus;
    found.push_back({Assertion::Kind::is_multiple, amount - rest, modulus});
  };
  std::vector<Polynomial> singles;
  std::vector<Polynomial> sums;
  for (const Polynomial& x : evidence.free) {
    if (const Integer period = period_of(x); period > 1) {
      add(x, period);
    } else if (!moduli.empty() && singles.size() < most_summed) {
      for (const Polynomial& sum : std::vector(sums)) sums.insert(sums.end(), {sum + x, sum - x});
      for (const Polynomial& y : singles) sums.insert(sums.end(), {y + x, y - x});
      singles.push_back(x);
    }
  }
  for (const Polynomial& sum : sums) {
    const Integer period = period_of(sum);
    for (const Integer& modulus : moduli) {
      if (const Integer shared = gcd(period, modulus); shared > 1) add(sum, shared);
    }
  }
}

// A multiple of a monomial that has been explained would only give a multiple of its identity, so
// those of each degree are made from the ones that were kept of the degree before.
void add_identities(const Evidence& evidence, Assertions& found) {
  constexpr std::size_t highest_degree = 5;
  constexpr std::size_t most_monomials = 150;
  Relations relations(evidence.rows.size());
  std::vector<Polynomial> zeros;
  std::vector<Polynomial::Monomial> explained;
  std::vector<Polynomial> lower{1};
  for (std::size_t degree = 1; degree <= highest_degree; ++degree) {
    std::vector<Polynomial> monomials;
    for (const Polynomial& begun : std::exchange(lower, {})) {
      for (const Polynomial& x : evidence.free) {
        if (std::ranges::count(monomials, begun * x) == 0) monomials.push_back(begun * x);
      }
    }
    for (const Polynomial& monomial : monomials) {
      const Polynomial::Monomial& factors = monomial.terms().begin()->first;
      const auto divides_it = [&](const auto& known) {
        return std::ranges::includes(factors, known);
      };
      if (!relations.has_room_for(1) || relations.rank() > most_monomials) break;
      if (std::ranges::any_of(explained, divides_it)) continue;
      if (relations.add(monomial, column_of(monomial, evidence.rows), &zeros)) {
        explained.push_back(factors);
      } else {
        lower.push_back(monomial);
      }
    }
  }
  for (const Polynomial& zero : zeros) {
    // From here on, the monomials outnumber what the samples can tell apart.
    if (!is_plausible(zero)) break;
    found.push_back({Assertion::Kind::is_zero, zero});
  }
}

// Those of quotients, and of square roots of the inputs.
void add_product_bounds(const Evidence& evidence, Assertions& found) {
  for (const Polynomial& x : evidence.varying) {
    std::ranges::copy(quotient_bounds(evidence, x, column_of(x, evidence.rows)),
                      std::back_inserter(found));
    for (const Polynomial& input : evidence.varying) {
      if (evidence.mentions_state(input) || !evidence.mentions_state(x)) continue;
      if (least_of(input - x * x, evidence) == 0)
        found.push_back({Assertion::Kind::is_natural, input - x * x});
      if (least_of(x - input, evidence) >= 0) continue;
      for (const Polynomial& past : {x, x + 1}) {
        if (least_of(past * past - input, evidence) == 1)
          found.push_back({Assertion::Kind::is_natural, past * past - input - 1});
      }
    }
  }
}

// That a variable is an earlier one, but for a constant.
void add_plain_equations(const Evidence& evidence, std::vector<Polynomial>& zeros) {
  std::map<Column, Polynomial> known;
  const auto change_of = [&](const Polynomial& amount) {
    return column_of(amount - column_of(amount, evidence.rows).front(), evidence.rows);
  };
  for (const Polynomial& x : evidence.varying) {
    const auto [same, is_new] = known.try_emplace(change_of(x), x);
    const Polynomial gap = x - same->second;
    if (!is_new) zeros.push_back(gap - column_of(gap, evidence.rows).front());
  }
}

}  // namespace

Conjecture::Conjecture(std::vector<Row> rows, std::size_t first_input, const Leads& leads)
    : rows_(std::move(rows)), first_input_(first_input) {
  Evidence evidence{rows_, first_input_};
  linear_guesses(evidence);
  if (leads.compares) {
    add_comparisons(evidence, further_.assertions);
    add_tested_bounds(evidence, leads.tests, further_.assertions);
    add_congruences(evidence, leads.moduli, further_.assertions);
  }
  if (leads.multiplies) {
    add_identities(evidence, further_.assertions);
    add_product_bounds(evidence, further_.assertions);
  }
  guess_terms(evidence, leads.patterns, leads.moduli, further_);
}

std::vector<Assertion> Conjecture::linear_guesses(Evidence& evidence) const {
  Relations relations(rows_.size());
  std::vector<Polynomial> zeros;
  Assertions bounds;
  // Later variables come first, so that a list's registers are put in terms of the inputs and the
  // source's slots.
  for (auto variable = static_cast<Variable>(rows_.front().size()); variable-- > 0;) {
    const Polynomial x = Polynomial::variable(variable);
    const Column values = column_of(x, rows_);
    const auto [least, most] = std::ranges::minmax(values);
    if (least == most) {
      zeros.push_back(x - least);
      continue;
    }
    evidence.varying.push_back(x);
    if (!relations.add(x, values, &zeros)) evidence.free.push_back(x);
    if (least > 0) bounds.push_back({Assertion::Kind::is_natural, x - std::min(least, Integer(2))});
    if (most == 1) bounds.push_back({Assertion::Kind::is_natural, 1 - x});
  }
  // Few samples fit relations by chance, which are hard to work with and hide the true ones.
  if (!relations.has_room_for(0)) {
    std::erase_if(zeros, [](const Polynomial& zero) { return variables_of(zero).size() > 1; });
    add_plain_equations(evidence, zeros);
  }
  Assertions found;
  for (Polynomial& zero : zeros) found.push_back({Assertion::Kind::is_zero, std::move(zero)});
  found.insert(found.end(), bounds.begin(), bounds.end());
  return found;
}

Invariant Conjecture::invariant() const {
  Evidence evidence{rows_, first_input_};
  Invariant invariant{linear_guesses(evidence), further_.terms};
  for (const Assertion& assertion : further_.assertions) {
    if (std::ranges::count(invariant.assertions, assertion) == 0)
      invariant.assertions.push_back(assertion);
  }
  std::erase_if(invariant.assertions, [&](const Assertion& assertion) {
    return std::ranges::count(refuted_, assertion) > 0;
  });
  return invariant;
}

bool Conjecture::weaken(const Flaw& flaw) {
  const std::size_t variables = rows_.front().size();
  if (!flaw.assertion) {
    // Which term has no value is not known, and the last is the least likely to be needed.
    if (further_.terms.empty()) return false;
    further_.terms.pop_back();
    std::erase_if(further_.assertions, [&](const Assertion& assertion) {
      return variables_of(assertion.amount).back() >= variables + further_.terms.size();
    });
    return true;
  }
  refuted_.push_back(*flaw.assertion);
  // Two equations may fail where their sum holds, and the examples show what is left of them.
  if (is_linear(*flaw.assertion, variables) &&
      std::ranges::count(further_.assertions, *flaw.assertion) == 0)
    rows_.insert(rows_.end(), flaw.examples.begin(), flaw.examples.end());
  return true;
}

}  // namespace fractran::prover
