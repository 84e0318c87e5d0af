// The rules of ir.hpp that can be checked by looking at a program.
#pragma once

#include <string_view>

#include "compiler/ir/ir.hpp"

namespace fractran::ir {

// What is wrong with the program, or nothing.
std::string_view broken_rule(const Program& program);

}  // namespace fractran::ir
