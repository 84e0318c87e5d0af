// What the operators and indexing mean.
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

// The position of an element, row by row. Throws RunFailure if an index is out of range.
std::size_t offset_of(const ast::Place& element, const Shape& shape,
                      const std::function<Integer(const ast::Expr&)>& value_of);

std::string index_out_of_range(std::string_view array, std::size_t size);
inline constexpr const char* zero_step_message = "the step is 0";

}  // namespace fractran
