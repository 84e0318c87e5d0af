// Decides how each state is marked in N, and where its fractions stand in the list.
//
// A state's edges end in one that always applies, so they shield everything below them. The lower a
// state stands, the less it therefore needs: the lowest needs no prime at all, and a loop needs
// none if it cannot apply in any state below it.
#pragma once

#include "compiler/ir/flow.hpp"

namespace fractran::backend {

using ir::StateId;

enum class Coding {
  // A prime for every state.
  textbook,
  // A prime for every state but the lowest, and none on a loop that can do without.
  primes,
  // States with loops are powers of one prime, so that one twin serves them all.
  powers,
  // States are p^i r^(n-i), so that one fraction r/p also serves every fall to the next.
  ladder,
};
// Those among which -Os chooses.
inline constexpr std::array short_codings{Coding::primes, Coding::powers, Coding::ladder};

// States that share their primes. Within it, each falls to the next, if its fall is shared.
struct Group {
  std::vector<StateId> states;
  bool is_ladder = false;
};

struct Layout {
  // From the top of the list down. Most hold one state.
  std::vector<Group> groups;
  // The state with no prime, which is last.
  StateId bare = 0;
  // For each state, whether its loops go without its prime.
  std::vector<bool> has_free_loops;
};

// `program` is compacted.
Layout lay_out(ir::Program& program, Coding coding);

// Whether the state's last edge is a plain fall to `next`.
bool falls_to(const ir::Edges& edges, StateId next);

}  // namespace fractran::backend
