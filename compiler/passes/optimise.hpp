// Runs the passes.
#pragma once

#include <functional>
#include <memory>

#include "compiler/ir/ir.hpp"
#include "compiler/plan.hpp"

namespace fractran {

// Called after each pass that changed the program.
using PassObserver = std::function<void(std::string_view pass, const ir::Program& program)>;

// Both return a measure of the time that they took, which does not depend on the machine.

// The passes that have no choices to make, and so need not be run again for each plan.
std::size_t simplify(ir::Program& program, const PassObserver& observer);

// Needs a simplified program.
std::size_t optimise(ir::Program& program, Plan& plan, const PassObserver& observer);

// `optimise` in two halves. Most choices are late ones, and plans that differ only in those can
// go on from one checkpoint.
struct Checkpoint;
std::shared_ptr<const Checkpoint> begin_optimising(ir::Program program, Plan plan);
// Sets `program`, offers `plan` the choices of both halves, and returns the work of both.
std::size_t finish_optimising(const Checkpoint& checkpoint, ir::Program& program, Plan& plan);

}  // namespace fractran
