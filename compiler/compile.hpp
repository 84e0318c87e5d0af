// The compiler, from end to end.
#pragma once

#include "compiler/passes/optimise.hpp"
#include "compiler/sema/analyse.hpp"
#include "runtime/program.hpp"

namespace fractran {

enum class Level {
  textbook,  // -O0: one state prime an instruction.
  balanced,  // -O1: few fractions and few steps.
  shortest,  // -Os: fewest fractions.
};

inline constexpr std::array all_levels{Level::textbook, Level::balanced, Level::shortest};

// As in "-O1".
std::string_view level_flag(Level level);

struct Compilation {
  Program program;
  // What the fractions were made from.
  ir::Program ir;
};

// The observer sees the IR after lowering, and after each pass. Throws Error.
Compilation compile(const CheckedProgram& source, Level level, const PassObserver& observer = {});

// The -O0 list, with a map of its statements.
Program compile_with_statements(const CheckedProgram& source);

}  // namespace fractran
