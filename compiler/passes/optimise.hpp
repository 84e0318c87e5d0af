// Runs the passes.
#pragma once

#include <functional>

#include "compiler/ir/ir.hpp"
#include "compiler/plan.hpp"

namespace fractran {

// Called after each pass that changed the program.
using PassObserver = std::function<void(std::string_view pass, const ir::Program& program)>;

// The passes that have no choices to make, and so need not be run again for each plan.
void simplify(ir::Program& program, const PassObserver& observer);

// Needs a simplified program.
void optimise(ir::Program& program, Plan& plan, const PassObserver& observer);

}  // namespace fractran
