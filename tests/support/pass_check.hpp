// Compares what a program does before and after each pass, and after encoding.
#pragma once

#include <span>

#include "compiler/passes/passes.hpp"

namespace fractran::testing {

struct PassReport {
  // The passes that changed the program, and "encoding".
  std::vector<std::string_view> stages;
  std::size_t finished_runs = 0;
  // Empty, or the first stage that changed the meaning, with the inputs that show it.
  std::string fault;
};

// The seed picks the inputs, the plan and the coding, and either the compiler's own pipeline or
// a random order of `passes`.
PassReport check_passes(const ir::Program& program, std::uint64_t seed,
                        std::span<const passes::Pass> passes = passes::all_passes);

// The fault as it shows in the smallest program that still has it, and that program.
std::string shrunk_fault(const ir::Program& program, std::uint64_t seed,
                         std::span<const passes::Pass> passes = passes::all_passes);

}  // namespace fractran::testing
