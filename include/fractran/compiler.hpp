// Compiles Minsky source to a fraction list. Link with fractran::compiler.
#pragma once

#include "fractran/runtime.hpp"

namespace fractran {

// -O0, -O1 and -Os.
enum class Optimisation { none, balanced, size };

// `name` is for messages, and paths in `use` are relative to it. Throws ProgramError.
FractionList compile_source(std::string_view source,
                            Optimisation optimisation = Optimisation::balanced,
                            const std::string& name = "<source>");

}  // namespace fractran
