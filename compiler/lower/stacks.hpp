// A stack in one register, as a number in base 33. An entry is its hexadecimal digits, the lowest
// deepest. That one is written as 1 to 16 and the others as 17 to 32, so the register's length
// grows with the digits of the entries, and 0 is the empty stack.
#pragma once

#include "compiler/lower/builder.hpp"

namespace fractran::lower {

// Leaves `value` at 0.
void push(Builder& builder, RegisterId stack, RegisterId value);

// `target` is 0 before, and stays 0 if the stack is empty.
void pop(Builder& builder, RegisterId stack, RegisterId target);

}  // namespace fractran::lower
