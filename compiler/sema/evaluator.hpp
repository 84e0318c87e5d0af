// Runs the checked tree directly. This is the meaning of the language: `expect` is judged by it,
// and the compiler is tested against it.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "runtime/plusplus/streams.hpp"

namespace fractran {

// Thrown when evaluation has used up its budget.
struct EvaluationTooLong {};

class Activation;

// Each function throws RunFailure, NumberTooLarge and EvaluationTooLong, and Abandoned within a
// DeadlineScope.
class Evaluator {
 public:
  // `budget` counts statements and expressions.
  Evaluator(Console& console, std::size_t budget)
      : console_(console), input_(console), budget_(budget) {}

  // Values are in slots, as CheckedProgram::slot_of says.
  // Takes the first values of the interface, and returns its last.
  std::vector<Integer> run(const CheckedProgram& program, const std::vector<Integer>& interface);
  // An expression of the top level.
  Integer evaluate(const CheckedProgram& program, const ast::Expr& expr,
                   const std::vector<Integer>& values, const std::vector<Integer>& old_values);
  // An item of `write` at the top level, as it is printed.
  std::string text_of(const CheckedProgram& program, const ast::Expr& item,
                      const std::vector<Integer>& values, const std::vector<Integer>& old_values);
  // An expression that needs no variable.
  Integer evaluate_alone(const ast::Expr& expr);

 private:
  friend class Activation;

  template <class Result>
  Result at_top_level(const CheckedProgram& program, const ast::Expr& expr,
                      const std::vector<Integer>& values, const std::vector<Integer>& old_values,
                      Result (Activation::*work)(const ast::Expr&));

  Console& console_;
  Input input_;
  std::size_t budget_;
  std::size_t depth_ = 0;
  // As opposed to a claim or a constant, where no `-` traps.
  bool runs_program_ = false;
  // Those of the top level, now and at the start.
  Activation* main_ = nullptr;
  Activation* old_main_ = nullptr;
};

}  // namespace fractran
