// Reads the IR's text form back.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::testing {

ir::Program read_ir(const std::string& text);

}  // namespace fractran::testing
