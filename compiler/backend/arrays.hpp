// Gives each array its elements, and the one routine that loads and stores them.
//
// Until here an access is an opaque effect, so the passes never see the elements, and their time
// does not depend on an array's size. docs/compiler.md describes the routine.
#pragma once

#include "compiler/backend/encode.hpp"

namespace fractran::backend {

// Leaves no effect on an array.
Listing link_arrays(Listing listing);

// With an edge for each rule of its trees.
Listing spelt_out(Listing listing);

}  // namespace fractran::backend
