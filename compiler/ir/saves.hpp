// What each call has to protect from its callee.
//
// All depths of a recursion work in the same registers. One is at risk in a call if
//   - it is live after the call, as scratch always is;
//   - the callee can reach a body that changes it; and
//   - it is not how the callee returns something: a reference, a top-level register, the result, or
//     the carrier of an argument.
// It is then saved on the call stack, which also leaves it at 0 for the callee. If it is known to
// be 0 already, there is nothing to save.
#pragma once

#include <set>

#include "compiler/ir/calls.hpp"

namespace fractran::ir {

struct Saves {
  // Registers and arrays, to be pushed before the call and popped after it.
  std::vector<RegisterId> stacked;
  // Variables that are 0 before the call, and only have to be cleared after it.
  std::vector<RegisterId> cleared;
};

// One for each of the graph's calls.
std::vector<Saves> find_saves(const Program& program, const CallGraph& graph);

// A variable that is not used again is not saved, so after a recursive call it has the value of
// another depth. This gives the variables and arrays of which that may be so in each state.
using LostValues = std::map<StateId, std::set<RegisterId>>;
LostValues find_lost_values(const Program& program, const CallGraph& graph);

}  // namespace fractran::ir
