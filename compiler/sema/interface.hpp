// Checks what a program says about itself: its inputs, its outputs and its expectations.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "compiler/sema/expressions.hpp"

namespace fractran {

// Declares the ports in `scope`, and fills in the program's interface and outputs.
void declare_ports(std::vector<ast::Port>& ports, Scope& scope, ExpressionChecker& expressions,
                   CheckedProgram& program);

// Only the ports are declared in `scope` so far.
void check_expectations(std::vector<ast::Expectation>& expectations, Scope& scope,
                        const CheckedProgram& program);

// A fn in an expectation can see only the inputs and outputs. All routines are checked by now.
void check_calls_in_expectations(const CheckedProgram& program, Reporter& reporter);

}  // namespace fractran
