// Guesses which of the claim's powers and fns say something about a node, with which arguments.
#pragma once

#include "prover/guess/relations.hpp"
#include "prover/induction/argument.hpp"

namespace fractran::prover {

// What the samples of one node show.
struct Evidence {
  bool mentions_state(const Polynomial& amount) const {
    const std::vector<Variable> variables = variables_of(amount);
    return !variables.empty() && variables.front() < first_input;
  }

  const std::vector<Row>& rows;
  // The variables from this one on are the inputs.
  std::size_t first_input;
  // Those that are not constant, and some of them of which the rest are affine functions.
  std::vector<Polynomial> varying = {};
  std::vector<Polynomial> free = {};
};

// A power or a call in the claim. An argument is absent where it depends on more than the inputs.
struct Pattern {
  const ast::Routine* fn;
  std::vector<std::optional<Polynomial>> arguments;

  bool operator==(const Pattern&) const = default;
};

// Adds terms, and what seems to hold of them.
void guess_terms(const Evidence& evidence, const std::vector<Pattern>& patterns,
                 const std::vector<Integer>& moduli, Invariant& invariant);

// If one variable is another divided by `divisor` and rounded down, the two bounds that say so.
std::vector<Assertion> quotient_bounds(const Evidence& evidence, const Polynomial& divisor,
                                       const Column& values);

}  // namespace fractran::prover
