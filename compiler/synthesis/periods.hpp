// Finds the inputs that a program only ever looks at modulo constants.
#pragma once

#include "compiler/expand/expand.hpp"

namespace fractran::synthesis {

// A number, at most `limit`, by which the input can grow with no effect on the outputs.
std::optional<int> period_of(const CoreProgram& source, ast::VariableId input, int limit);

}  // namespace fractran::synthesis
