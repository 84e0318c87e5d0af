// A list as the one number that examples/universal.minsky interprets.
#pragma once

#include "runtime/program.hpp"

namespace fractran {

// Throws Error if the program is Fractran++, or its terms are too large.
Integer universal_code(const Program& program);

}  // namespace fractran
