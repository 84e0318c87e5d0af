#include "cli/proofs/proofs.hpp"

namespace fractran::cli {
namespace {

[[noreturn]] void refuse(std::string_view what) {
  throw Error(fmt::format("{} needs Z3, and this build is without it", what),
              "install Z3, which Debian calls libz3-dev, and build again");
}

}  // namespace

Exit prove_command(const Arguments& /*arguments*/) { refuse("prove"); }

Exit explain_as_formulas(const Arguments& /*arguments*/) { refuse("--formula"); }

void require_decider(const Arguments& arguments) {
  if (arguments.decide) refuse("--decide");
}

prover::Decision run_to_end(const Arguments& /*arguments*/, const Program& program,
                            const std::optional<Factored>& start, const RunOptions& options,
                            Console& console) {
  return {Run(program, start, options, console).finish()};
}

}  // namespace fractran::cli
