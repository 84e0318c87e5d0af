// Reads the IR's text form back, and checks the rules that every pass must keep.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::testing {

ir::Program read_ir(const std::string& text);

// What is wrong with the program, or nothing.
std::string broken_rule(const ir::Program& program);

}  // namespace fractran::testing
