// The operators of the language, on symbols. It mirrors compiler/sema/arithmetic.hpp.
#pragma once

#include "compiler/syntax/expression.hpp"
#include "prover/symbolic/case.hpp"
#include "prover/symbolic/symbols.hpp"

namespace fractran::prover {

class Applications;

// A higher power of what is not constant is not multiplied out.
inline constexpr int highest_constant_power = 16;

// Throws GiveUp, as in "in the claim, 'a & b' works on bits".
[[noreturn]] void give_up_on(const Span& span, std::string_view why);

// Each function throws NoValue and GiveUp.
class Operators {
 public:
  using ValueOf = std::function<RationalPolynomial(const ast::Expr&)>;

  // A quotient, a remainder or a root may turn out to be one of the `hints`. Without
  // `applications`, an exponent has to be constant.
  Operators(Case& in_case, Symbols& symbols, std::span<const RationalPolynomial> hints,
            Applications* applications = nullptr)
      : case_(in_case), symbols_(symbols), hints_(hints), applications_(applications) {}

  // `expr` is a Chain. Operands that `and` and `or` skip are not asked for.
  RationalPolynomial chain_value(const ast::Expr& expr, const ValueOf& value_of);
  // Unless it is signed, `-` stops at 0, and what is divided is natural.
  RationalPolynomial combine(ast::Operator op, const RationalPolynomial& a,
                             const RationalPolynomial& b, bool is_signed, const Span& span);
  // Returns the value if the domain has it. One that is not signed is known to be natural.
  RationalPolynomial held_to(ast::Domain domain, RationalPolynomial value, bool is_signed);
  RationalPolynomial square_root(const RationalPolynomial& natural);

 private:
  RationalPolynomial raised(const RationalPolynomial& base, const RationalPolynomial& exponent,
                            const Span& span);
  RationalPolynomial quotient(const RationalPolynomial& a, const RationalPolynomial& b,
                              bool is_signed);
  RationalPolynomial remainder(const RationalPolynomial& a, const RationalPolynomial& b,
                               bool is_signed);

  Case& case_;
  Symbols& symbols_;
  std::span<const RationalPolynomial> hints_;
  Applications* applications_;
};

}  // namespace fractran::prover
