#include "prover/induction/assertions.hpp"

#include "prover/source/operators.hpp"
#include "prover/symbolic/division.hpp"

namespace fractran::prover {
namespace {

// One whose coefficient is 1 or -1, so that its value is whole. Best is one whose value is plainly
// natural, as that leaves no fact over.
std::optional<std::pair<Variable, RationalPolynomial>> solution_of(
    const RationalPolynomial& zero, std::span<const RationalPolynomial> solvable) {
  std::optional<std::pair<Variable, RationalPolynomial>> best;
  for (const auto& [monomial, coefficient] : zero.numerator().terms()) {
    if (monomial.size() != 1 || magnitude(coefficient) != 1) continue;
    const RationalPolynomial symbol = RationalPolynomial::symbol(monomial.front());
    if (std::ranges::count(solvable, symbol) == 0) continue;
    const RationalPolynomial value = symbol - zero * coefficient;
    if (!best || value.numerator().is_plainly_natural()) best = {monomial.front(), value};
  }
  return best;
}

// With natural coefficients, so that it can be divided.
RationalPolynomial modulo(const RationalPolynomial& value, const Integer& modulus) {
  // A multiple of this is still a multiple of the modulus once it is over the denominator.
  const Integer period = modulus * value.denominator();
  Polynomial reduced;
  for (const auto& [monomial, coefficient] : value.numerator().terms())
    reduced.add(monomial, coefficient % period);
  return RationalPolynomial(reduced, value.denominator());
}

RationalPolynomial remainder_of(const RationalPolynomial& value, const Integer& modulus,
                                Facts& facts, Symbols& symbols) {
  const RationalPolynomial natural = modulo(value, modulus);
  return natural - symbols.quotient(facts, natural, modulus) * modulus;
}

}  // namespace

bool is_linear(const Assertion& assertion, std::size_t variables) {
  const auto degree_of = [&](Variable variable) -> std::size_t {
    return variable < variables ? 1 : 2;
  };
  return assertion.kind != Assertion::Kind::is_multiple && assertion.amount.degree(degree_of) <= 1;
}

void assume_linear(const Invariant& invariant, std::size_t solvable, SymbolicValues& variables,
                   Facts& facts) {
  const SymbolicValues symbols(variables.begin(),
                               variables.begin() + static_cast<std::ptrdiff_t>(solvable));
  std::vector<const Assertion*> left_over;
  for (const Assertion& assertion : invariant.assertions) {
    if (!is_linear(assertion, variables.size())) continue;
    const auto solution = assertion.kind == Assertion::Kind::is_zero
                              ? solution_of(value_with(assertion.amount, variables), symbols)
                              : std::nullopt;
    if (!solution) left_over.push_back(&assertion);
    for (std::size_t i = 0; solution && i < solvable; ++i)
      variables[i] = variables[i].with(solution->first, solution->second);
  }
  for (const RationalPolynomial& value : variables) facts.add(value);
  for (const Assertion* assertion : left_over) {
    const RationalPolynomial amount = value_with(assertion->amount, variables);
    facts.add(amount);
    if (assertion->kind == Assertion::Kind::is_zero) facts.add(-amount);
  }
}

SymbolicValues with_terms(SymbolicValues variables, const Invariant& invariant, Case& in_case,
                          Applications& applications) {
  for (const OpaqueTerm& term : invariant.terms) {
    SymbolicValues arguments;
    for (const Polynomial& argument : term.arguments) {
      if (!in_case.holds(arguments.emplace_back(value_with(argument, variables)))) throw NoValue();
    }
    if (term.fn != nullptr) {
      variables.push_back(applications.call(*term.fn, arguments).at(0));
    } else {
      const ast::Operator op = term.is_remainder ? ast::Operator::remainder : ast::Operator::power;
      RationalPolynomial value =
          Operators(in_case, applications.symbols(), variables, &applications)
              .combine(op, arguments.at(0), arguments.at(1), false, {});
      variables.push_back(std::move(value));
    }
  }
  return variables;
}

void assume(const Assertion& assertion, const SymbolicValues& values, Facts& facts,
            Symbols& symbols) {
  RationalPolynomial amount = value_with(assertion.amount, values);
  if (assertion.kind == Assertion::Kind::is_multiple)
    amount = remainder_of(amount, assertion.modulus, facts, symbols);
  facts.add(amount);
  if (assertion.kind != Assertion::Kind::is_natural) facts.add(-amount);
}

std::vector<Facts> cases_against(const Assertion& assertion, const SymbolicValues& values,
                                 Facts facts, Symbols& symbols) {
  const RationalPolynomial amount = value_with(assertion.amount, values);
  if (assertion.kind == Assertion::Kind::is_zero) return cases_apart(amount, 0, facts);
  if (assertion.kind == Assertion::Kind::is_natural) {
    if (facts.plainly_imply(amount)) return {};
    return {facts.with(negated(amount))};
  }
  if (is_plain_multiple(amount, assertion.modulus, facts)) return {};
  const RationalPolynomial rest = remainder_of(amount, assertion.modulus, facts, symbols);
  return {facts.with(rest - 1)};
}

std::vector<Facts> cases_apart(const RationalPolynomial& a, const RationalPolynomial& b,
                               const Facts& facts) {
  std::vector<Facts> cases;
  for (const RationalPolynomial& excess : {a - b, b - a}) {
    if (!facts.plainly_imply(-excess)) cases.push_back(facts.with(excess - 1));
  }
  return cases;
}

}  // namespace fractran::prover
