// The operators of a claim, on symbols. It mirrors compiler/sema/arithmetic.hpp.
#pragma once

#include "compiler/syntax/expression.hpp"
#include "prover/claims/case.hpp"
#include "prover/symbolic/symbols.hpp"

namespace fractran::prover {

// Throws GiveUp, as in "in the claim, '2^a' has an exponent that varies".
[[noreturn]] void give_up_on(const Span& span, std::string_view why);

// Each function throws NoValue and GiveUp.
class ClaimArithmetic {
 public:
  using ValueOf = std::function<RationalPolynomial(const ast::Expr&)>;

  // A quotient or a root may turn out to be one of the `hints`.
  ClaimArithmetic(Case& in_case, Symbols& symbols, std::span<const RationalPolynomial> hints)
      : case_(in_case), symbols_(symbols), hints_(hints) {}

  // `expr` is a Chain. Operands that `and` and `or` skip are not asked for.
  RationalPolynomial chain_value(const ast::Expr& expr, const ValueOf& value_of);
  // Returns the value if the domain has it. One that is not signed is known to be natural.
  RationalPolynomial held_to(ast::Domain domain, RationalPolynomial value, bool is_signed);
  RationalPolynomial square_root(const RationalPolynomial& natural);

 private:
  RationalPolynomial quotient(const RationalPolynomial& a, const RationalPolynomial& b,
                              bool is_signed);
  RationalPolynomial combine(ast::Operator op, const RationalPolynomial& a,
                             const RationalPolynomial& b, const ast::Expr& chain);

  Case& case_;
  Symbols& symbols_;
  std::span<const RationalPolynomial> hints_;
};

}  // namespace fractran::prover
