// Lets temporaries that are never in use together be one register, and so share a prime.
#pragma once

#include "compiler/backend/layout.hpp"

namespace fractran::backend {

// The layout stays valid, and the number of fractions does not grow.
void share_temporaries(ir::Program& program, const Layout& layout);

}  // namespace fractran::backend
