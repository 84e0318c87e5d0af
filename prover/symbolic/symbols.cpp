#include "prover/symbolic/symbols.hpp"

#include <algorithm>

#include "runtime/number/newton_series.hpp"

namespace fractran::prover {
namespace {

// Loops are entered after a few passes, so two counts of one loop differ by no more than this.
constexpr int farthest_offset = 4;

// Where it is a polynomial whatever the facts.
std::optional<RationalPolynomial> exact_first_negative(const RationalPolynomial& guard) {
  const RationalPolynomial drift = drift_of(guard);
  const RationalPolynomial first = guard.at_pass(0);
  if (drift == -1) return first + 1;
  if (drift.is_constant()) {
    const std::optional<Polynomial> whole =
        first.numerator().divided_by(first.denominator() * -drift.constant());
    if (whole) return RationalPolynomial(*whole) + 1;
  }
  if (variables_of(guard.numerator()) != std::vector{pass_index}) return std::nullopt;
  NewtonSeries values;
  for (int pass = 0; pass <= static_cast<int>(guard.degree_in(pass_index)); ++pass)
    values.push_back(guard.at_pass(pass).constant());
  interpolate(values);
  return fractran::first_negative(coefficients(values));
}

}  // namespace

Variable Symbols::add_input(std::string name) {
  definitions_.push_back({std::move(name)});
  return static_cast<Variable>(definitions_.size() - 1);
}

RationalPolynomial Symbols::read_after(std::size_t reads) {
  while (reads_.size() <= reads) reads_.push_back(add_unknown());
  return reads_[reads];
}

RationalPolynomial Symbols::count_for(const RationalPolynomial& guard) {
  auto known = std::ranges::find(definitions_, std::optional(guard), &Definition::guard);
  if (known == definitions_.end()) known = definitions_.insert(known, {"k", guard});
  return RationalPolynomial::symbol(static_cast<Variable>(known - definitions_.begin()));
}

std::optional<RationalPolynomial> Symbols::known_first_negative(
    const Facts& facts, const RationalPolynomial& guard,
    std::span<const RationalPolynomial> hints) const {
  if (std::optional<RationalPolynomial> exact = exact_first_negative(guard)) return exact;
  std::vector<RationalPolynomial> bases{0};
  bases.insert(bases.end(), hints.begin(), hints.end());
  Polynomial mentioned;
  for (const RationalPolynomial& fact : facts.stated()) {
    for (const Variable variable : variables_of(fact.numerator()))
      mentioned += Polynomial::variable(variable);
  }
  for (const Variable variable : variables_of(mentioned))
    bases.push_back(RationalPolynomial::symbol(variable));
  for (const RationalPolynomial& base : bases) {
    for (int offset = -farthest_offset; offset <= farthest_offset; ++offset) {
      // The guard falls from pass 0 on, so a change of sign from there on is the first.
      const RationalPolynomial count = base + offset;
      if (facts.plainly_imply(count) && facts.plainly_imply(negated(guard.at_pass(count))) &&
          (count == 0 || facts.plainly_imply(guard.at_pass(count - 1))))
        return count;
    }
  }
  return std::nullopt;
}

RationalPolynomial Symbols::first_negative(Facts& facts, const RationalPolynomial& guard,
                                           std::span<const RationalPolynomial> hints) {
  if (std::optional<RationalPolynomial> known = known_first_negative(facts, guard, hints))
    return *known;
  // The symbol also counts the passes that would have come before, if that makes its guard
  // simpler. So a / b is one symbol, after however many passes the loop was noticed.
  const auto earlier = [&](int passes) {
    return guard.at_pass(RationalPolynomial::symbol(pass_index) - passes);
  };
  const auto length = [&](int passes) {
    return earlier(passes + 1).at_pass(0).numerator().terms().size();
  };
  int best = 0;
  for (int passes = 1; passes <= 2 * farthest_offset; ++passes) {
    if (!facts.plainly_imply(negated(drift_of(earlier(passes))))) break;
    if (length(passes) < length(best)) best = passes;
  }
  RationalPolynomial count = count_for(earlier(best)) - best;
  facts.add(count - 1);
  facts.add(guard.at_pass(count - 1));
  facts.add(negated(guard.at_pass(count)));
  return count;
}

RationalPolynomial Symbols::quotient(Facts& facts, const RationalPolynomial& dividend,
                                     const RationalPolynomial& divisor,
                                     std::span<const RationalPolynomial> hints) {
  const RationalPolynomial guard = quotient_guard(dividend, divisor);
  if (std::optional<RationalPolynomial> known = known_first_negative(facts, guard, hints))
    return *known;
  RationalPolynomial count = count_for(guard);
  facts.add(guard.at_pass(count - 1));
  facts.add(negated(guard.at_pass(count)));
  return count;
}

}  // namespace fractran::prover
