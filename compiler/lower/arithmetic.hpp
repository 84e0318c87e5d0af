// Each operator as a few counting loops, the way a person would write it.
//
// A result is added to `targets`: {2*x, y} means twice the result to x, and once to y. No target is
// also an operand, and the two operands of one operator are different registers.
#pragma once

#include <span>

#include "compiler/lower/builder.hpp"

namespace fractran::lower {

// A register that holds a value. An owned one is used up, and left at 0. Any other is borrowed from
// and put back; the passes drop that where nothing needs it again.
struct Operand {
  RegisterId reg;
  bool is_owned;
};

// Where a comparison leads.
struct Outcomes {
  Outcomes mirrored() const { return {greater, equal, less}; }

  StateId less;
  StateId equal;
  StateId greater;
};

class Arithmetic {
 public:
  explicit Arithmetic(Builder& builder) : builder_(builder) {}

  void add(Operand value, const Terms& targets);
  void subtract_from(RegisterId reg, Operand amount);
  void difference(Operand a, Operand b, const Terms& targets);
  void difference(Operand a, const Integer& b, const Terms& targets);
  // The first factor is the outermost loop.
  void product(std::span<const Operand> factors, const Terms& targets);
  // Adds each number below the value to `targets`, and the value to `once`.
  void triangle(Operand value, const Terms& targets, const Terms& once);
  // Sets `result`, which is 0, to 1 if they differ.
  void inequality(Operand a, Operand b, RegisterId result);
  void minimum(std::span<const Operand> operands, const Terms& targets);
  void divide(Operand a, Operand b, const Terms& quotient, const Terms& remainder,
              const Span& place, const char* if_zero = "division by zero");
  void divide(Operand a, const Integer& b, const Terms& quotient, const Terms& remainder);
  // Raises `scale` times the base, or `scale` alone.
  void power(std::optional<Operand> base, const Integer& scale, Operand exponent,
             const Terms& targets);

  // The operands of these two are owned.
  void combine_bits(Operand a, Operand b, bool is_or, const Terms& targets);
  void shift(Operand value, Operand places, bool is_left, const Terms& targets);
  // The operand itself, or an owned copy.
  Operand owned(Operand operand);

  // These end by jumping.
  void compare(Operand a, const Integer& b, Outcomes outcomes);
  void compare(Operand a, Operand b, Outcomes outcomes);
  // The same with one loop that restores the operands for all outcomes, and flags to tell them
  // apart.
  void compare_with_flags(Operand a, Operand b, Outcomes outcomes);
  void branch_on_remainder(Operand a, const Integer& b, StateId nonzero, StateId zero);

 private:
  // What to give with each unit taken, and the loop that then puts it back.
  Terms loan(Operand operand);
  void repay(Operand operand);
  // Clears the operand if it is owned.
  void discard(Operand operand);
  // Takes from both in step, until one runs out. Returns what puts it all back.
  std::optional<ir::Edge> pair_off(Operand a, Operand b);
  void restore_pairs(const std::optional<ir::Edge>& restorer);

  Builder& builder_;
};

}  // namespace fractran::lower
