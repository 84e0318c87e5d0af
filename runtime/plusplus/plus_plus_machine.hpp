// Runs Fractran++ on the ordinary engines, which hand back control at each command.
#pragma once

#include "runtime/engine/machine.hpp"

namespace fractran {

std::unique_ptr<Machine> make_plus_plus_machine(const Program& program,
                                                const std::optional<Factored>& start,
                                                const MachineOptions& options, Console& console);

}  // namespace fractran
