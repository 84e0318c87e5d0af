// Checks the inputs and outputs of a program.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "compiler/sema/expressions.hpp"

namespace fractran {

// Declares the ports in `scope`, and fills in the program's interface and outputs.
void declare_ports(std::vector<ast::Port>& ports, Scope& scope, ExpressionChecker& expressions,
                   CheckedProgram& program);

}  // namespace fractran
