// What the operators mean, and how a run can fail.
#pragma once

#include <functional>

#include "compiler/syntax/ast.hpp"

namespace fractran {

// Here `-` goes below 0. A divisor is not 0.
Integer apply_operator(ast::Operator op, const Integer& a, const Integer& b);

// `expr` is a settled Chain. Asks `value_of` for the operands from left to right, skipping those
// that `and` and `or` skip. With `traps`, a `-` fails where it would stop at 0. Throws RunFailure
// and NumberTooLarge.
Integer evaluate_chain(const ast::Expr& expr, bool traps,
                       const std::function<Integer(const ast::Expr&)>& value_of);

// Whether that operand is an exponent, or that of a bit operator.
bool needs_natural(const ast::Chain& chain, std::size_t position);

// Returns the value, or throws RunFailure with `place` if the domain does not have it.
Integer held_to(ast::Domain domain, Integer value, const Span& place);

// The size is named only if it is fixed.
std::string index_out_of_range(std::string_view array, std::optional<std::size_t> size);
inline constexpr const char* zero_step_message = "the step is 0";
inline constexpr const char* zero_divisor_message = "division by zero";
inline constexpr const char* negative_message = "this is negative, but a natural number is needed";
inline constexpr const char* no_bit_message = "this is more than 1, but a bit is needed";
inline constexpr const char* other_length_message = "this is not as long as the array that gets it";
inline constexpr const char* underflow_message = "subtracting this would go below 0";

}  // namespace fractran
