// Checks the `expect` lines of a program.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "compiler/sema/scope.hpp"

namespace fractran {

// Only the ports are declared in `scope` so far.
void check_expectations(std::vector<ast::Expectation>& expectations, Scope& scope,
                        const CheckedProgram& program);

// A fn in an expectation can see only the inputs and outputs. All routines are checked by now.
void check_calls_in_expectations(const CheckedProgram& program, Reporter& reporter);

}  // namespace fractran
