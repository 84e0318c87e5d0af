// From a checked program to a core one, which is all that lower/ and what follows it know.
//
// The core has natural registers, stacks and arrays of fixed size, and expressions that change
// nothing. layout.hpp says which of those stand for a variable of the source. expander.hpp rewrites
// a routine, and puts what an expression does besides giving a value into statements before it.
// signed.hpp does the arithmetic of signed numbers, and views.hpp that of rows and tapes. Last,
// packing.hpp lets the elements of large arrays of bits share registers. But for that, a program
// that is core already comes out as it went in.
//
// The evaluator runs both trees, but knows nothing of how the one becomes the other.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "runtime/program.hpp"

namespace fractran {

// A signed input or output becomes two. The second is named with this after the first's name.
inline constexpr std::string_view negative_part_suffix = ".minus";

// Its expectations still speak of the variables of the source.
struct CoreProgram : CheckedProgram {
  bool has_packed_arrays = false;
};

CoreProgram expand(const CheckedProgram& source);

// In a list that was made from the core of `source`, gives the two parts of each signed input and
// output one label.
void join_signed_labels(Program& program, const CheckedProgram& source);

}  // namespace fractran
