// Signed arithmetic, done with naturals. A number is the difference of two, so a sum needs no test
// of a sign, and the two are cancelled against each other only where one has to be 0.
#pragma once

#include "compiler/expand/emitter.hpp"

namespace fractran::expansion {

// `plus` less `minus`. Unless `minus` is the constant 0, both are inert.
struct Value {
  static Value of_natural(Expr natural) {
    const Span span = natural.span;
    return {std::move(natural), number(0, span), true};
  }
  static Value of_constant(const Integer& value, const Span& span) {
    return {number(monus(value, 0), span), number(monus(0, value), span), true};
  }
  bool is_natural() const { return is_zero(minus); }

  Expr plus;
  Expr minus;
  // Whether at least one of them is 0.
  bool is_reduced = false;
};

class SignedArithmetic {
 public:
  explicit SignedArithmetic(Emitter& out) : out_(out) {}

  // As those of Emitter.
  Value kept(Value value);
  Value inert(Value value);
  Value reduced(Value value);
  // Cancels two registers against each other.
  void reduce(const ast::Variable& plus, const ast::Variable& minus);

  // The operands are inert, and so is the result. A failure is blamed on `right_span`.
  Value apply(Value left, Operator op, Value right, const Span& right_span);
  // The exponent is evaluated after the base, which is inert.
  Value power(Value base, Expr exponent);
  static Expr compare(Value left, Operator op, Value right);
  // Something that is 0 just if the value is.
  static Expr truth(Value value);

  // These fail the run at `place` if the value does not fit. The second gives one part for each
  // sign.
  Expr natural(Value value, const Span& place);
  std::vector<Expr> parts(Value value, ast::Domain domain, const Span& place);

 private:
  Value simple(Value value);
  Value multiply(Value left, Value right);
  Value divide(Value dividend, Operator op, Value divisor, const Span& place);
  Value divide_by_natural(Value dividend, Operator op, const Expr& divisor);
  Value negated_if(Expr condition, Value value);

  Emitter& out_;
};

}  // namespace fractran::expansion
