// The compiler, from end to end.
//
// syntax/ parses, sema/ checks, and lower/ makes the IR of ir/. passes/ shorten that, and backend/
// makes it fractions. A design is an IR program with its layout; search.hpp tries several, one for
// each plan (plan.hpp), and synthesis/ may replace the best. lift/ brings a list back to the IR.
// loading.hpp is the way in for any language.
#pragma once

#include "compiler/passes/optimise.hpp"
#include "compiler/sema/analyse.hpp"
#include "fractran/compiler.hpp"
#include "runtime/program.hpp"

namespace fractran {

inline constexpr std::array all_levels{Optimisation::none, Optimisation::balanced,
                                       Optimisation::size};

// As in "-O1".
std::string_view level_flag(Optimisation level);

struct Compilation {
  Program program;
  // What the fractions were made from.
  ir::Program ir;
};

// The observer sees the IR after lowering, and after each pass. Throws Error.
Compilation compile(const CheckedProgram& source, Optimisation level,
                    const PassObserver& observer = {});

// The -O0 list, with a map of its statements.
Program compile_with_statements(const CheckedProgram& source);

}  // namespace fractran
