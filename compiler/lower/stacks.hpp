// A stack in one register, in base 4. Each entry is a 3 and then its binary digits, written as 1
// and 2, so the register's length grows with the digits of the entries, and 0 is the empty stack.
#pragma once

#include "compiler/lower/builder.hpp"

namespace fractran::lower {

// Leaves `value` at 0.
void push(Builder& builder, RegisterId stack, RegisterId value);

// `target` is 0 before, and stays 0 if the stack is empty.
void pop(Builder& builder, RegisterId stack, RegisterId target);

}  // namespace fractran::lower
