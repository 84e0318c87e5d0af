// Lowers expressions. Evaluating one changes no variable, and leaves every temporary at 0.
#pragma once

#include "compiler/lower/context.hpp"

namespace fractran::lower {

class Expressions {
 public:
  explicit Expressions(Frame& frame)
      : frame_(frame), builder_(frame.context.builder), arithmetic_(frame.context.arithmetic) {}

  // Adds the value to `targets`, which it does not mention.
  void add(const ast::Expr& expr, const Terms& targets);
  void assign(RegisterId reg, const ast::Expr& expr);
  // Does both, if they are the quotient and the remainder of the same simple operands.
  bool assign_by_one_division(const ast::Assign& first, const ast::Assign& second);
  // Does them one after the other, if that comes to the same.
  bool assign_in_turn(const ast::AssignSeveral& several);
  // Ends by jumping.
  void branch(const ast::Expr& expr, StateId yes, StateId no);

  // The first is the register itself, if the expression is just that.
  Operand operand(const ast::Expr& expr);
  Operand owned_operand(const ast::Expr& expr);
  Operand new_accumulator();

  // Clears a variable, unless it cannot have been set yet.
  void reset(RegisterId reg);
  // Subtracts the value from `reg`, stopping at 0.
  void subtract_from(RegisterId reg, const ast::Expr& expr);

 private:
  // `operand`, or a copy of it if it is one of `others`.
  Operand distinct(Operand operand, std::span<const Operand> others);
  bool mentions(const ast::Expr& expr, RegisterId reg) const;
  bool may_halt(const ast::Expr& expr) const;
  bool update_in_place(RegisterId reg, const ast::Chain& chain);

  void add_sum(const ast::Chain& chain, const Terms& targets);
  void add_product(const ast::Chain& chain, const Span& span, const Terms& targets);
  void add_factors(std::vector<Operand> factors, const Span& span, const Terms& targets);
  Operand collapse(std::vector<Operand> factors, const Integer& coefficient, const Span& span);
  void add_quotient(Operand dividend, ast::Operator op, const ast::Expr& divisor,
                    const Terms& targets);
  void divide(Operand dividend, const ast::Expr& divisor, const Terms& quotient,
              const Terms& remainder);
  void add_power(const ast::Chain& chain, const Span& span, const Terms& targets);
  void add_truth(const ast::Expr& expr, const Terms& targets);

  // Each says whether the expression had its shape.
  bool add_nested_minimum(const ast::Expr& expr, const Terms& targets);
  bool add_triangle(const ast::Chain& chain, const Span& span, const Terms& targets);
  bool add_inequality(const ast::Chain& chain, const Span& span, const Terms& targets);
  std::optional<Integer> offset_from(RegisterId reg, const ast::Expr& expr) const;

  void add_bitwise(const ast::Chain& chain, const Terms& targets);
  void add_masked(Operand value, const ast::Expr& mask, bool is_or, const Terms& targets);
  void add_shifted(Operand value, const ast::Expr& amount, bool is_left, const Terms& targets);

  void branch_on_logic(const ast::Chain& chain, StateId yes, StateId no);
  void branch_on_comparison(const ast::Chain& chain, const Span& span, StateId yes, StateId no);
  void compare(Operand a, Operand b, Outcomes outcomes, const Span& span);

  Frame& frame_;
  Builder& builder_;
  Arithmetic& arithmetic_;
};

// Whether a call stands anywhere in `expr`.
bool has_call(const ast::Expr& expr);

}  // namespace fractran::lower
