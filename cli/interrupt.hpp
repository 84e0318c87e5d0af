// Ctrl-C. The first stops the run, so that its state can be shown; a second ends the process at
// once.
#pragma once

#include <atomic>

namespace fractran::cli {

// Set by the first Ctrl-C after `catch_interrupts`.
const std::atomic<bool>& interrupt_flag();

// Does nothing if SIGINT is ignored, as it is in a shell script's background job.
void catch_interrupts();

// Ends the process by SIGINT, if one was caught. A shell loop stops for that, but not for
// exit(130).
void die_if_interrupted();

}  // namespace fractran::cli
