// The text form of the IR:
//
//   input a, b
//   output q
//   entry:
//     -> s1
//   s1:
//     take a, 2*b give q -> s1
//     -> exit
//   exit:
//     take a -> exit
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::ir {

std::string to_text(Program program);

// The name of a state of a compacted program.
std::string state_name(const Program& program, StateId state);

std::string_view effect_word(Command command);

}  // namespace fractran::ir
