// Lowers statements.
#pragma once

#include "compiler/lower/context.hpp"

namespace fractran::lower {

// Emits the states from the body's entry to its exit. Calls in it add to the context's queue.
void lower_body(Context& context, Body body);

}  // namespace fractran::lower
