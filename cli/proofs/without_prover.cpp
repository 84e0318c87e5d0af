#include "cli/proofs/proofs.hpp"

namespace fractran::cli {
namespace {

[[noreturn]] void refuse() { throw Error("this build leaves out the prover", "run ./dev build"); }

}  // namespace

Exit prove_command(const Arguments& /*arguments*/) { refuse(); }

Exit shrink_command(const Arguments& /*arguments*/) { refuse(); }

Exit explain_as_formulas(const Arguments& /*arguments*/) { refuse(); }

prover::Decision run_to_end(const Arguments& arguments, const Job& job, Console& console) {
  if (arguments.decide) refuse();
  return {job.run(console)};
}

}  // namespace fractran::cli
