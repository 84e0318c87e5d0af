#include "compiler/expand/signed.hpp"

#include "compiler/sema/arithmetic.hpp"

namespace fractran::expansion {
namespace {

Value negated(Value value) {
  return {std::move(value.minus), std::move(value.plus), value.is_reduced};
}

Expr compared_with_zero(Expr expr, Operator op) {
  const Span span = expr.span;
  return joined(std::move(expr), op, number(0, span));
}

}  // namespace

Value SignedArithmetic::kept(Value value) {
  return {out_.kept(std::move(value.plus)), out_.kept(std::move(value.minus)), value.is_reduced};
}

Value SignedArithmetic::simple(Value value) {
  return {out_.simple(std::move(value.plus)), out_.simple(std::move(value.minus)),
          value.is_reduced};
}

Value SignedArithmetic::inert(Value value) {
  if (value.is_natural()) value.plus = out_.inert(std::move(value.plus));
  return value;
}

void SignedArithmetic::reduce(const ast::Variable& plus, const ast::Variable& minus) {
  out_.repeat_while(taking({plus, minus}), [] {});
}

Value SignedArithmetic::reduced(Value value) {
  if (value.is_reduced) return value;
  if (value.plus.constant() != nullptr && value.minus.constant() != nullptr)
    return Value::of_constant(*value.plus.constant() - *value.minus.constant(), value.plus.span);
  const ast::Variable plus = out_.hold(std::move(value.plus));
  const ast::Variable minus = out_.hold(std::move(value.minus));
  reduce(plus, minus);
  return {named(plus), named(minus), true};
}

Value SignedArithmetic::apply(Value left, Operator op, Value right, const Span& right_span) {
  if (op == Operator::multiply) return multiply(std::move(left), std::move(right));
  if (divides(op)) return divide(std::move(left), op, std::move(right), right_span);
  if (op == Operator::subtract) right = negated(std::move(right));
  const auto is_nothing = [](const Value& value) {
    return is_zero(value.plus) && is_zero(value.minus);
  };
  if (is_nothing(left)) return right;
  Value total{sum(std::move(left.plus), std::move(right.plus)),
              sum(std::move(left.minus), std::move(right.minus))};
  total.is_reduced = is_zero(total.plus) || is_zero(total.minus);
  return total;
}

// Reduced factors keep the numbers short, and leave only one of the four products to be worked out.
Value SignedArithmetic::multiply(Value left, Value right) {
  if (left.is_natural() && right.is_natural())
    return Value::of_natural(product(std::move(left.plus), std::move(right.plus)));
  const auto is_constant = [](const Value& value) {
    return value.is_reduced && value.plus.constant() != nullptr &&
           value.minus.constant() != nullptr;
  };
  if (!is_constant(left) && !is_constant(right)) {
    left = simple(reduced(std::move(left)));
    right = simple(reduced(std::move(right)));
  }
  return {sum(product(left.plus, right.plus), product(left.minus, right.minus)),
          sum(product(left.plus, right.minus), product(left.minus, right.plus)),
          left.is_reduced && right.is_reduced};
}

Value SignedArithmetic::negated_if(Expr condition, Value value) {
  if (condition.constant() != nullptr)
    return is_zero(condition) ? std::move(value) : negated(std::move(value));
  const ast::Variable plus = out_.hold(std::move(value.plus));
  const ast::Variable minus = out_.hold(std::move(value.minus));
  out_.when(std::move(condition), [&] {
    out_.emit(ast::AssignSeveral{{{plus}, {minus}}, {named(minus), named(plus)}});
  });
  return {named(plus), named(minus), value.is_reduced};
}

// Negating both operands keeps the quotient, and negates the remainder.
Value SignedArithmetic::divide(Value dividend, Operator op, Value divisor, const Span& place) {
  divisor = simple(reduced(std::move(divisor)));
  Expr size = sum(divisor.plus, divisor.minus);
  size = is_zero(size) ? named(out_.hold(size)) : out_.simple(std::move(size));
  size.span = place;
  Value result = divide_by_natural(negated_if(divisor.minus, std::move(dividend)), op, size);
  return op == Operator::divide ? std::move(result) : negated_if(divisor.minus, std::move(result));
}

Value SignedArithmetic::divide_by_natural(Value dividend, Operator op, const Expr& divisor) {
  if (dividend.is_natural())
    return Value::of_natural(out_.kept(joined(std::move(dividend.plus), op, divisor)));
  const Expr one_less = joined(divisor, Operator::subtract, number(1, divisor.span));
  if (op == Operator::remainder) {
    // Modulo d, taking away m is adding m * (d - 1), or d - m % d.
    Expr complement =
        divisor.constant() != nullptr
            ? product(std::move(dividend.minus), one_less)
            : joined(divisor, Operator::subtract, joined(std::move(dividend.minus), op, divisor));
    return Value::of_natural(
        out_.kept(joined(sum(std::move(dividend.plus), std::move(complement)), op, divisor)));
  }
  // Below 0, rounding down is rounding the size up.
  dividend = reduced(std::move(dividend));
  return kept({joined(std::move(dividend.plus), op, divisor),
               joined(sum(std::move(dividend.minus), one_less), op, divisor), true});
}

Value SignedArithmetic::power(Value base, Expr exponent) {
  if (base.is_natural())
    return Value::of_natural(
        out_.kept(joined(std::move(base.plus), Operator::power, std::move(exponent))));
  exponent = out_.simple(std::move(exponent));
  base = simple(reduced(std::move(base)));
  Expr size = out_.kept(joined(sum(base.plus, base.minus), Operator::power, exponent));
  Expr is_odd = joined(exponent, Operator::remainder, number(2, exponent.span));
  Expr is_negative = is_zero(is_odd) ? std::move(is_odd)
                                     : joined(base.minus, Operator::logical_and, std::move(is_odd));
  return negated_if(std::move(is_negative), Value::of_natural(std::move(size)));
}

Expr SignedArithmetic::compare(Value left, Operator op, Value right) {
  if (left.is_reduced && is_zero(right.plus) && is_zero(right.minus)) {
    if (op == Operator::less) return compared_with_zero(std::move(left.minus), Operator::greater);
    if (op == Operator::greater) return compared_with_zero(std::move(left.plus), op);
    if (op == Operator::less_equal)
      return compared_with_zero(std::move(left.plus), Operator::equal);
    if (op == Operator::greater_equal)
      return compared_with_zero(std::move(left.minus), Operator::equal);
    return compared_with_zero(truth(std::move(left)), op);
  }
  return joined(sum(std::move(left.plus), std::move(right.minus)), op,
                sum(std::move(right.plus), std::move(left.minus)));
}

Expr SignedArithmetic::truth(Value value) {
  if (value.is_natural()) return std::move(value.plus);
  return joined(std::move(value.plus),
                value.is_reduced ? Operator::logical_or : Operator::not_equal,
                std::move(value.minus));
}

Expr SignedArithmetic::natural(Value value, const Span& place) {
  if (value.is_natural()) return std::move(value.plus);
  value = reduced(std::move(value));
  out_.require(compared_with_zero(std::move(value.minus), Operator::equal), negative_message,
               place);
  return std::move(value.plus);
}

std::vector<Expr> SignedArithmetic::parts(Value value, ast::Domain domain, const Span& place) {
  if (domain == ast::Domain::integer) {
    value = reduced(std::move(value));
    return {std::move(value.plus), std::move(value.minus)};
  }
  Expr held = natural(std::move(value), place);
  if (domain == ast::Domain::bit && !is_truth_value(held)) {
    held = out_.simple(std::move(held));
    out_.require(joined(held, Operator::less_equal, number(1, place)), no_bit_message, place);
  }
  return {std::move(held)};
}

}  // namespace fractran::expansion
