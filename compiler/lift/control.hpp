// Guesses which registers of a list are its control, for recompile.hpp.
#pragma once

#include <set>

#include "runtime/views/anatomy.hpp"

namespace fractran {

// Those that the labels call states. Otherwise it is the one in the list's start, or those that a
// run from `sample` shows to be states, and all that these hand on to. None is an input or an
// output. Throws Abandoned.
std::set<RegisterId> find_control(const Anatomy& list, const Factored& sample, bool unreduced);

}  // namespace fractran
