// The passes. Each keeps the program's meaning and the rules in ir.hpp, and returns whether it
// changed anything. optimise.cpp puts them in order.
#pragma once

#include "compiler/ir/flow.hpp"
#include "compiler/plan.hpp"

namespace fractran::passes {

using ir::Edge;
using ir::EdgeRef;
using ir::Edges;
using ir::Flow;
using ir::StateId;

bool thread_jumps(Flow& flow, Plan& plan);
bool forward_gifts(Flow& flow, Plan& plan);
bool drop_redundant_edges(Flow& flow, Plan& plan);
bool drop_dead_edges(Flow& flow, Plan& plan);
bool drop_needless_defaults(Flow& flow, Plan& plan);
bool merge_equal_states(Flow& flow, Plan& plan);
bool inline_states(Flow& flow, Plan& plan);
bool coalesce_moves(Flow& flow, Plan& plan);
bool sink_gifts(Flow& flow, Plan& plan);
bool hoist_gifts(Flow& flow, Plan& plan);
bool join_loops(Flow& flow, Plan& plan);

// A pass does not build a state with more edges than this, as each is tried in turn.
inline constexpr std::size_t most_edges = 32;

}  // namespace fractran::passes
