// Pushes and pops. runtime/stack_code.hpp says how a stack is kept in one register.
#pragma once

#include "compiler/lower/builder.hpp"

namespace fractran::lower {

// Leaves `value` at 0.
void push(Builder& builder, RegisterId stack, RegisterId value);

// `target` is 0 before, and stays 0 if the stack is empty.
void pop(Builder& builder, RegisterId stack, RegisterId target);

}  // namespace fractran::lower
