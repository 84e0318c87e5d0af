// Runs plain FRACTRAN: one list, on one engine.
#pragma once

#include "runtime/engine/machine.hpp"

namespace fractran {

// The program outlives the machine.
std::unique_ptr<Machine> make_plain_machine(const Program& program, const Factored& start,
                                            const MachineOptions& options);

}  // namespace fractran
