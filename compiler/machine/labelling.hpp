// Puts what was compiled from a machine's source in the terms of the machine.
#pragma once

#include "compiler/ir/ir.hpp"
#include "compiler/sema/machine_notes.hpp"

namespace fractran {

// For each state, the label of the code that its first edge comes from, or nothing. Further states
// of one label are `L1.2` and so on.
std::vector<std::string> state_labels(const ir::Program& program, const MachineNotes& notes);

// Gives the list its tape, and leaves it only the statements that begin a step of the machine.
void describe_machine(Program& list, const MachineNotes& notes);

}  // namespace fractran
