// Whole loops as the arithmetic of a block.
#pragma once

#include "runtime/engine/cruise/block_builder.hpp"
#include "runtime/engine/cruise/drain.hpp"

namespace fractran::cruise {

// The caller has made sure of the drain's ceilings. If its first edge does not apply, this makes no
// pass, so the block needs no test.
void add_drain(BlockBuilder& builder, const Drain& drain, const StateGraph& graph);

// Adds what FormulaLoop::take does for a steady loop. The block goes to `declined` if the loop
// makes no pass, and to `in_general` if a guard that may fall does not. Returns false if the loop
// cannot be written so, and the builder is then of no use.
bool add_steady_loop(BlockBuilder& builder, const FormulaLoop& loop, Block& declined,
                     Block& in_general);

}  // namespace fractran::cruise
