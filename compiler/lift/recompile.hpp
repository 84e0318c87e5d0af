// Takes a list back to states and edges, so that the passes and the layout can work on it.
#pragma once

#include <set>

#include "runtime/views/anatomy.hpp"

namespace fractran {

// A list that should read, print, fail and give its outputs as this one does from its start and
// inputs, and that halts clean. Those keep their labels. Each set of values that the `control`
// registers can have becomes a state, and none of them is an input or an output.
//
// Nothing if there are too many states, or if an item does more than one edge can. Throws
// Abandoned.
std::optional<Program> recompile(const Anatomy& list, const std::set<RegisterId>& control);

}  // namespace fractran
