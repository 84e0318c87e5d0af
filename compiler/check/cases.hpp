// The cases that an expectation stands for, and the values of its expressions in one of them.
#pragma once

#include <functional>

#include "compiler/sema/analyse.hpp"

namespace fractran {

// In slots, as CheckedProgram::slot_of says.
using Values = std::vector<Integer>;

// The sum of the distances from 0. Of the cases that fail, the smallest is shown.
Integer size_of_case(const Values& values);

// Whether the range is that of a signed register.
bool may_be_negative(const CheckedProgram& source, const ast::Expectation::Range& range);

// All 0.
Values blank_case(const CheckedProgram& source, const ast::Expectation& expectation);

// Calls `visit` for each case that passes the `where`. An open range has only a few small values.
// Throws Error if there are too many, or if a range gives a negative value to a natural register.
void for_each_case(const CheckedProgram& source, const ast::Expectation& expectation,
                   const std::function<void(const Values&)>& visit);
// Whether that would go through more than `most`, before the `where`.
bool has_more_cases_than(std::size_t most, const CheckedProgram& source,
                         const ast::Expectation& expectation);
// At most so many, by rising distance from the smallest values of the ranges.
std::vector<Values> first_cases(const CheckedProgram& source, const ast::Expectation& expectation,
                                std::size_t count);
// Some cases far into the open ranges, always the same, and roughly by rising size.
std::vector<Values> large_cases(const CheckedProgram& source, const ast::Expectation& expectation);

// An expression has a value, but it is too large or takes too long.
class OutOfReach : public RunFailure {
 public:
  using RunFailure::RunFailure;
};

// Both throw RunFailure if there is no value.
Integer value_in_case(const CheckedProgram& source, const ast::Expr& expr, const Values& values,
                      const Values& first_values);
std::string text_in_case(const CheckedProgram& source, const std::vector<ast::PrintItem>& items,
                         const Values& values, const Values& first_values);

// As in `a=3 b=4`.
std::string describe_case(const ast::Expectation& expectation, const Values& values);

}  // namespace fractran
