// What the operators mean.
#pragma once

#include <functional>

#include "compiler/syntax/ast.hpp"

namespace fractran {

// Thrown with the place of the divisor.
struct DivisionByZero {
  Span divisor;
};

// Asks `value_of` for the operands from left to right, skipping those that `and` and `or` skip.
// Throws DivisionByZero and NumberTooLarge.
Integer evaluate_chain(const ast::Chain& chain,
                       const std::function<Integer(const ast::Expr&)>& value_of);

}  // namespace fractran
