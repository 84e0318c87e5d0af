#include "prover/symbolic/rational_polynomial.hpp"

#include <algorithm>

#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

// Far beyond what any claim needs, and soon enough to keep each product quick.
constexpr std::size_t most_terms = 20'000;

}  // namespace

RationalPolynomial::RationalPolynomial(Polynomial numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_ == 1) return;
  Integer common = denominator_;
  for (const auto& [monomial, coefficient] : numerator_.terms())
    common = gcd(common, magnitude(coefficient));
  numerator_ = numerator_.divided_by(common).value();
  denominator_ /= common;
}

std::size_t RationalPolynomial::degree_in(Variable variable) const {
  std::ptrdiff_t highest = 0;
  for (const auto& [monomial, coefficient] : numerator_.terms())
    highest = std::max(highest, std::ranges::count(monomial, variable));
  return static_cast<std::size_t>(highest);
}

RationalPolynomial RationalPolynomial::with(Variable variable,
                                            const RationalPolynomial& value) const {
  const std::size_t degree = degree_in(variable);
  if (degree == 0) return *this;
  std::vector<Polynomial> by_power(degree + 1);
  for (const auto& [monomial, coefficient] : numerator_.terms()) {
    Polynomial::Monomial rest = monomial;
    rest.erase(std::remove(rest.begin(), rest.end(), variable), rest.end());
    by_power[monomial.size() - rest.size()].add(rest, coefficient);
  }
  RationalPolynomial sum;
  for (; !by_power.empty(); by_power.pop_back())
    sum = sum * value + RationalPolynomial(by_power.back());
  return RationalPolynomial(sum.numerator_, sum.denominator_ * denominator_);
}

// The sum has one degree more, so that many of its values settle it.
RationalPolynomial RationalPolynomial::summed_over_passes() const {
  std::vector<RationalPolynomial> sums{0};
  for (int pass = 0; pass <= static_cast<int>(degree_in(pass_index)); ++pass)
    sums.push_back(sums.back() + at_pass(pass));
  return through(std::move(sums));
}

RationalPolynomial& RationalPolynomial::operator+=(const RationalPolynomial& other) {
  if (denominator_ == 1 && other.denominator_ == 1) {
    numerator_ += other.numerator_;
    return *this;
  }
  return *this =
             RationalPolynomial(numerator_ * other.denominator_ + other.numerator_ * denominator_,
                                denominator_ * other.denominator_);
}

RationalPolynomial operator*(const RationalPolynomial& a, const RationalPolynomial& b) {
  if (a.numerator_.terms().size() * b.numerator_.terms().size() > most_terms)
    throw GiveUp("the formulas grow too long");
  return RationalPolynomial(a.numerator_ * b.numerator_, a.denominator_ * b.denominator_);
}

// Newton's form: the k-th difference at 0, times the binomial coefficient C(i, k).
RationalPolynomial through(std::vector<RationalPolynomial> values) {
  RationalPolynomial sum;
  RationalPolynomial binomial = 1;
  for (int k = 0; !values.empty(); ++k) {
    sum += binomial * values.front();
    for (std::size_t i = 0; i + 1 < values.size(); ++i) values[i] = values[i + 1] - values[i];
    values.pop_back();
    if (!values.empty())
      binomial = binomial * RationalPolynomial(Polynomial::variable(pass_index) - k, k + 1);
  }
  return sum;
}

Polynomial tightened(const Polynomial& fact) {
  Integer common;
  for (const auto& [monomial, coefficient] : fact.terms()) {
    if (!monomial.empty()) common = gcd(common, magnitude(coefficient));
    if (common == 1) return fact;
  }
  // The rest is a whole multiple, so the constant may be rounded down.
  return common.is_zero() ? fact : fact.divided_by(common).value();
}

std::vector<Variable> variables_of(const Polynomial& polynomial) {
  std::vector<Variable> found;
  for (const auto& [monomial, coefficient] : polynomial.terms())
    found.insert(found.end(), monomial.begin(), monomial.end());
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace fractran::prover
