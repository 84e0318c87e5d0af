// Small random IR programs, whose states are chains of `take` that feed each other.
#pragma once

#include <functional>

#include "compiler/ir/ir.hpp"
#include "compiler/plan.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {

// It keeps the rules of the IR, but need not halt. Its registers are r0, r1 and so on.
ir::Program random_ir(Random& random);
Terms random_inputs(const ir::Program& program, Random& random);
// Turns round about a third of the choices that the passes could offer.
Plan random_plan(const ir::Program& program, Random& random);

// Takes away edges, terms and effects for as long as the program stays `is_faulty`.
ir::Program shrunk(ir::Program program, const std::function<bool(const ir::Program&)>& is_faulty);

}  // namespace fractran::testing
