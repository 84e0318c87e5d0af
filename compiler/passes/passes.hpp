// The passes. Each keeps the program's meaning and the rules in ir.hpp, and returns whether it
// changed anything. optimise.cpp puts them in order.
#pragma once

#include <array>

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
bool rotate_loops(Flow& flow, Plan& plan);

struct Pass {
  std::string_view name;
  bool (*run)(Flow&, Plan&);
  // Whether it can leave states that are no longer reached but still have edges, or add states.
  bool strands_states = false;
};

inline constexpr Pass threading{"thread-jumps", thread_jumps, true};
inline constexpr Pass forwarding{"forward-gifts", forward_gifts};
inline constexpr Pass redundant_edges{"drop-redundant-edges", drop_redundant_edges};
inline constexpr Pass dead_edges{"drop-dead-edges", drop_dead_edges, true};
inline constexpr Pass needless_defaults{"drop-needless-defaults", drop_needless_defaults, true};
inline constexpr Pass merging{"merge-equal-states", merge_equal_states};
inline constexpr Pass coalescing{"coalesce-moves", coalesce_moves};
inline constexpr Pass inlining{"inline-states", inline_states};
inline constexpr Pass sinking{"sink-gifts", sink_gifts};
inline constexpr Pass hoisting{"hoist-gifts", hoist_gifts};
inline constexpr Pass joining{"join-loops", join_loops};
inline constexpr Pass rotating{"rotate-loops", rotate_loops, true};

// The random tests run these in any order, as none may rely on another having run.
inline constexpr std::array all_passes{threading,         forwarding, redundant_edges, dead_edges,
                                       needless_defaults, merging,    coalescing,      inlining,
                                       sinking,           hoisting,   joining,         rotating};

// A pass does not build a state with more edges than this, as each is tried in turn.
inline constexpr std::size_t most_edges = 32;

}  // namespace fractran::passes
