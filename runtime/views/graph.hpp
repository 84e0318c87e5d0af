// The state diagram, as Graphviz DOT.
#pragma once

#include <set>

#include "runtime/views/anatomy.hpp"

namespace fractran {

// A node is a value of the `states` registers that can be reached from `start`. Its edges are
// numbered in the order in which they are tried.
std::string state_diagram(const Anatomy& anatomy, const std::set<RegisterId>& states,
                          const Factored& start);

}  // namespace fractran
