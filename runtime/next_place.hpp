// Where in its source a compiled list stands.
#pragma once

#include "runtime/program.hpp"

namespace fractran {

// That of the fraction that fires next at N, or else of the nearest in the list that has one. It is
// empty if there is none. The list is scanned from its top, as every compiled one is.
//
// A fraction with an empty span serves an array, for whichever statement is using that. The run is
// then followed a little further, to where it comes back.
Span next_place(const Program& program, const Factored& number);

}  // namespace fractran
