#include "prover/source/operators.hpp"

#include "compiler/sema/arithmetic.hpp"
#include "prover/source/applications.hpp"
#include "prover/symbolic/division.hpp"

namespace fractran::prover {

using ast::Expr;
using ast::Operator;

void give_up_on(const Span& span, std::string_view why) {
  throw GiveUp(fmt::format("in the claim, '{}' {}", excerpt(span.text()), why));
}

// The exponent is natural.
RationalPolynomial Operators::raised(const RationalPolynomial& base,
                                     const RationalPolynomial& exponent, const Span& span) {
  if (base.is_constant() && exponent.is_constant())
    return power(base.constant(), exponent.constant());
  if (!exponent.is_constant() || exponent.constant() > highest_constant_power) {
    if (applications_ == nullptr) give_up_on(span, "has an exponent that varies, or is too high");
    if (!case_.holds(base)) give_up_on(span, "is a power of a negative number");
    return applications_->power(base, exponent);
  }
  RationalPolynomial product = 1;
  for (int count = 0; count < exponent.constant(); ++count) product = product * base;
  return product;
}

RationalPolynomial Operators::held_to(ast::Domain domain, RationalPolynomial value,
                                      bool is_signed) {
  if (domain != ast::Domain::integer && is_signed && !case_.holds(value)) throw NoValue();
  if (domain == ast::Domain::bit && !case_.holds(1 - value)) throw NoValue();
  return value;
}

RationalPolynomial Operators::square_root(const RationalPolynomial& natural) {
  const RationalPolynomial root = RationalPolynomial::symbol(pass_index);
  return symbols_.first_negative(case_.facts(), natural - root * root, hints_) - 1;
}

RationalPolynomial Operators::chain_value(const Expr& expr, const ValueOf& value_of) {
  const auto& chain = std::get<ast::Chain>(expr.node);
  const auto operand_at = [&](std::size_t position) {
    const Expr& operand = chain.operands[position];
    return held_to(needs_natural(chain, position) ? ast::Domain::natural : ast::Domain::integer,
                   value_of(operand), operand.is_signed);
  };
  if (chain.precedence() == ast::Precedence::power) {
    RationalPolynomial exponent = operand_at(chain.operators.size());
    for (std::size_t i = chain.operators.size(); i-- > 0;)
      exponent = raised(operand_at(i), exponent, expr.span);
    return exponent;
  }
  RationalPolynomial result = operand_at(0);
  for (std::size_t i = 0; i < chain.operators.size(); ++i) {
    const Operator op = chain.operators[i];
    if (op == Operator::logical_or && !case_.is_zero(result)) return 1;
    if (op == Operator::logical_and && case_.is_zero(result)) return 0;
    result = combine(op, result, operand_at(i + 1), expr.is_signed, expr.span);
  }
  return result;
}

// Rounded down. Symbols are natural, so it is put in terms of the quotient of the two distances
// from 0, which is also what a list counts.
RationalPolynomial Operators::quotient(const RationalPolynomial& a, const RationalPolynomial& b,
                                       bool is_signed) {
  if (case_.is_zero(b)) throw NoValue();
  const bool is_a_negative = is_signed && !case_.holds(a);
  const bool is_b_negative = is_signed && !case_.holds(b);
  const RationalPolynomial dividend = is_a_negative ? -a : a;
  const RationalPolynomial divisor = is_b_negative ? -b : b;
  RationalPolynomial whole = symbols_.quotient(case_.facts(), dividend, divisor, hints_);
  if (is_a_negative == is_b_negative) return whole;
  const bool has_remainder = case_.holds(dividend - divisor * whole - 1);
  return has_remainder ? -whole - 1 : -whole;
}

// A list may get there another way, as from the remainders of two factors. Whatever is below the
// divisor, and leaves a multiple of it, is the remainder. That may be one of the hints, or the
// amount of a fact, which bounds it from below or from above.
RationalPolynomial Operators::remainder(const RationalPolynomial& a, const RationalPolynomial& b,
                                        bool is_signed) {
  if (b.is_constant()) return a - b * quotient(a, b, is_signed);
  const Facts& facts = case_.facts();
  std::vector<RationalPolynomial> likely(hints_.begin(), hints_.end());
  for (const RationalPolynomial& fact : facts.stated())
    likely.insert(likely.end(), {fact, b - 1 - fact});
  for (const RationalPolynomial& rest : likely) {
    if (is_plain_multiple(a - rest, b, facts) && case_.reasoner().imply(facts, rest) &&
        case_.reasoner().imply(facts, b - 1 - rest))
      return rest;
  }
  return a - b * quotient(a, b, is_signed);
}

RationalPolynomial Operators::combine(Operator op, const RationalPolynomial& a,
                                      const RationalPolynomial& b, bool is_signed,
                                      const Span& span) {
  const auto truth = [](bool holds) { return RationalPolynomial(holds ? 1 : 0); };
  switch (op) {
    case Operator::logical_or:
    case Operator::logical_and:
      return truth(!case_.is_zero(b));
    case Operator::equal:
    case Operator::not_equal:
      return truth((case_.holds(a - b) && case_.holds(b - a)) == (op == Operator::equal));
    case Operator::less:
    case Operator::greater_equal:
      return truth(case_.holds(a - b) == (op == Operator::greater_equal));
    case Operator::greater:
    case Operator::less_equal:
      return truth(case_.holds(b - a) == (op == Operator::less_equal));
    case Operator::add:
      return a + b;
    case Operator::subtract:
      return is_signed || case_.holds(a - b) ? a - b : 0;
    case Operator::multiply:
      return a * b;
    case Operator::divide:
      return quotient(a, b, is_signed);
    case Operator::remainder:
      return remainder(a, b, is_signed);
    case Operator::power:
      return raised(a, b, span);
    case Operator::shift_left:
      return a * raised(2, b, span);
    case Operator::shift_right:
      return quotient(a, raised(2, b, span), false);
    default:
      give_up_on(span, "works on bits");
  }
}

}  // namespace fractran::prover
