// Writes the list of a circuit afresh, from its table.
//
// A program whose inputs are all bits, or only matter modulo constants, is a finite table. A list
// that has run right on every row is then right, however it was found.
//
// A row is one choice of the inputs, with its outputs. periods.hpp and tabulate.hpp make the table,
// each of methods.hpp proposes lists, and table.hpp runs them.
#pragma once

#include "compiler/backend/encode.hpp"
#include "compiler/expand/expand.hpp"

namespace fractran {

// A listing for the same interface with fewer rules than `compiled`, if one is found. Unless
// `at_any_speed`, the search is brief, and the result takes no more steps over all rows.
std::optional<backend::Listing> synthesise(const CoreProgram& source,
                                           const backend::Listing& compiled, bool at_any_speed);

}  // namespace fractran
