// Works out a pass by walking its edges and inner loops on symbols.
//
// The present state serves as a sample. It settles each choice on the way: which need an earlier
// edge is short of, and which guard ends an inner loop. Every choice becomes a guard, so a bad one
// makes the pass apply rarely, but never wrongly.
#pragma once

#include "runtime/engine/cruise/formula_loop.hpp"
#include "runtime/engine/symbols.hpp"

namespace fractran::cruise {

// `body` leads from the present node back to it, and no edge in it pauses. There is no pass if the
// run is not about to follow it, or if the formulas grow too large.
std::optional<Pass> derive_pass(std::span<const Symbol> body, const FormulaLoops& loops,
                                const StateGraph& graph);

}  // namespace fractran::cruise
