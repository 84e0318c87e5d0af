// Runs the checked tree directly. This is the meaning of the language: `expect` is judged by it,
// and the compiler is tested against it.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "runtime/plusplus/streams.hpp"

namespace fractran {

// Thrown when evaluation has used up its budget.
struct EvaluationTooLong {};

// Each function throws RunFailure, NumberTooLarge and EvaluationTooLong.
class Evaluator {
 public:
  // `budget` counts statements and expressions.
  Evaluator(Console& console, std::size_t budget)
      : console_(console), input_(console), budget_(budget) {}

  // Takes the first values of the interface registers, and returns their last.
  std::vector<Integer> run(const CheckedProgram& program, const std::vector<Integer>& interface);

  // `values` and `old_values` are indexed by variable.
  Integer evaluate(const ast::Expr& expr, const std::vector<Integer>& values,
                   const std::vector<Integer>& old_values);

 private:
  friend class Activation;

  Console& console_;
  Input input_;
  std::size_t budget_;
  std::size_t depth_ = 0;
  const std::vector<Integer>* old_values_ = nullptr;
};

}  // namespace fractran
