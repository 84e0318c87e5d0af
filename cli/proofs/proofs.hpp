// What the commands need of the prover. It is defined twice: with Z3, and for a build without.
#pragma once

#include "cli/arguments.hpp"
#include "prover/endless/decide.hpp"

namespace fractran::cli {

Exit explain_as_formulas(const Arguments& arguments);

// Throws Error if --decide is given and cannot be had.
void require_decider(const Arguments& arguments);
// Looks for a certificate only with --decide.
prover::Decision run_to_end(const Arguments& arguments, const Program& program,
                            const std::optional<Factored>& start, const RunOptions& options,
                            Console& console);

}  // namespace fractran::cli
