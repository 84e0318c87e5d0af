// Warnings for a machine that its author probably meant in another way. Each names both readings,
// and what to write.
#pragma once

#include "compiler/counter/written.hpp"

namespace fractran::counter {

void add_doubts(const WrittenMachine& written, const Machine& machine,
                const MachineRequest& request, Diagnostics& warnings);

}  // namespace fractran::counter
