// Keeps the values that a recursive call would overwrite, on one stack for the whole program.
#pragma once

#include "compiler/lower/context.hpp"

namespace fractran::lower {

// Each takes a register or an array.
void save(Context& context, RegisterId reg);
void restore(Context& context, RegisterId reg);

}  // namespace fractran::lower
