// A stack in one register, as a number in base 33. An entry is its hexadecimal digits, the lowest
// deepest. That one is written as 1 to 16 and the others as 17 to 32, so the register's length
// grows with the digits of the entries, and 0 is the empty stack.
#pragma once

#include "runtime/number/integer.hpp"

namespace fractran::stack_code {

// Each digit costs two loops over the whole stack. Wider ones would make small entries long.
inline constexpr int digit_base = 16;
inline constexpr int deepest_digit = 1;
inline constexpr int further_digit = deepest_digit + digit_base;
inline constexpr int cell_base = further_digit + digit_base;

// Takes the top entry off, or gives 0.
inline Integer pop_entry(Integer& stack) {
  Integer entry;
  while (!stack.is_zero()) {
    const Integer cell = stack % cell_base;
    stack /= cell_base;
    const bool is_last = cell < further_digit;
    entry = entry * digit_base + cell - (is_last ? deepest_digit : further_digit);
    if (is_last) break;
  }
  return entry;
}

}  // namespace fractran::stack_code
