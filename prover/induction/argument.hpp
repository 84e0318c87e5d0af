// What a proof by induction consists of. guess/ suggests all of this, and none of it is trusted.
//
// There are one or two sides (sides.hpp), and each is cut at some of its sites, so that what lies
// between has a closed form. A node is a cut of each side. checker.hpp shows that the sides go from
// node to node together, and that each node's invariant holds whenever they are there. With a
// measure.hpp that falls from each node to the next, they halt.
#pragma once

#include "compiler/syntax/ast.hpp"
#include "prover/symbolic/ending.hpp"

namespace fractran::prover {

// Where one side stands. Symbols are natural, so a signed slot is kept as its distance from 0.
struct Position {
  std::size_t site;
  std::vector<std::size_t> negative_slots = {};

  auto operator<=>(const Position&) const = default;
};

using Node = std::vector<Position>;

// The variables of a node are numbered through: the state of each side, then the inputs, and then
// the terms of its invariant.
struct OpaqueTerm {
  // Null for a power or a remainder.
  const ast::Routine* fn;
  // They may mention earlier terms.
  std::vector<Polynomial> arguments;
  bool is_remainder = false;

  bool operator==(const OpaqueTerm&) const = default;
};

struct Assertion {
  enum class Kind { is_zero, is_natural, is_multiple };

  Kind kind;
  Polynomial amount;
  Integer modulus = {};

  bool operator==(const Assertion&) const = default;
};

// It also says that each term has a value.
struct Invariant {
  std::vector<Assertion> assertions;
  std::vector<OpaqueTerm> terms = {};

  bool operator==(const Invariant&) const = default;
};

using Invariants = std::map<Node, Invariant>;

// The state of each side, and the inputs, before the first step.
struct Start {
  Facts facts;
  std::vector<SymbolicValues> states;
  // Only those that a claim speaks of.
  SymbolicValues inputs = {};
};

inline RationalPolynomial value_with(const Polynomial& polynomial, const SymbolicValues& values) {
  RationalPolynomial sum;
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    RationalPolynomial product = coefficient;
    for (const Variable variable : monomial) product = product * values.at(variable);
    sum += product;
  }
  return sum;
}

}  // namespace fractran::prover
