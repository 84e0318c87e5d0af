// The cases that an expectation stands for, and the values of its expressions in one of them.
#pragma once

#include <functional>

#include "compiler/sema/analyse.hpp"

namespace fractran {

// In slots, as CheckedProgram::slot_of says.
using Values = std::vector<Integer>;

// Calls `visit` for each case that passes the `where`. Throws Error if there are too many.
void for_each_case(const CheckedProgram& source, const ast::Expectation& expectation,
                   const std::function<void(const Values&)>& visit);

// Both throw RunFailure if there is no value.
Integer value_in_case(const CheckedProgram& source, const ast::Expr& expr, const Values& values,
                      const Values& first_values);
std::string text_in_case(const CheckedProgram& source, const std::vector<ast::PrintItem>& items,
                         const Values& values, const Values& first_values);

// As in `a=3 b=4`.
std::string describe_case(const ast::Expectation& expectation, const Values& values);

}  // namespace fractran
