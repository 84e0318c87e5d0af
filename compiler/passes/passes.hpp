// The passes. Each keeps the program's meaning and the rules in ir.hpp, and returns whether it
// changed anything. optimise.cpp puts them in order. Each has the file of its name, which opens
// with why it is valid, in the terms of ir/ir.hpp.
#pragma once

#include <array>

#include "compiler/ir/flow.hpp"
#include "compiler/plan.hpp"

namespace fractran::passes {

using ir::Edge;
using ir::EdgeRef;
using ir::EdgeRefs;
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
bool rotate_loops(Flow& flow, Plan& plan);
bool share_loops(Flow& flow, Plan& plan);

using Rewrite = bool (*)(Flow&, Plan&);

struct Pass {
  // As `--each-pass` prints it.
  std::string_view name;
  Rewrite run;
  // Whether it can leave states that are no longer reached but still have edges, or add states.
  bool strands_states = false;
};

// The random tests run these in any order, as none may rely on another having run.
inline constexpr std::array all_passes{Pass{"thread-jumps", thread_jumps, true},
                                       Pass{"forward-gifts", forward_gifts},
                                       Pass{"drop-redundant-edges", drop_redundant_edges},
                                       Pass{"drop-dead-edges", drop_dead_edges, true},
                                       Pass{"drop-needless-defaults", drop_needless_defaults, true},
                                       Pass{"merge-equal-states", merge_equal_states},
                                       Pass{"coalesce-moves", coalesce_moves},
                                       Pass{"inline-states", inline_states},
                                       Pass{"sink-gifts", sink_gifts},
                                       Pass{"hoist-gifts", hoist_gifts},
                                       Pass{"join-loops", join_loops},
                                       Pass{"rotate-loops", rotate_loops, true},
                                       Pass{"share-loops", share_loops}};

// A pass does not build a state with more edges than this, as each is tried in turn.
inline constexpr std::size_t most_edges = 32;

}  // namespace fractran::passes
