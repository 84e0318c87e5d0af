#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/programs.hpp"
#include "cli/proofs/proofs.hpp"
#include "prover/api.hpp"

namespace fractran::cli {
namespace {

ProofRequest proof_request(const Arguments& arguments) {
  ProofRequest request{.interrupt = &interrupt_flag(),
                       .in_colour = reports_in_colour(),
                       .explains = arguments.verbose};
  if (const auto& timeout = arguments.settings.options.timeout)
    request.timeout_seconds = timeout->count();
  if (arguments.against) request.against = load_rival(arguments);
  return request;
}

ProofReport prove_program(const Source& source, const Arguments& arguments,
                          const ProofRequest& request) {
  const std::string& name = source.text->name();
  const Claim& claim = arguments.claim;
  if (arguments.against_source && source.is_list()) {
    throw Error(fmt::format("'{}' is a fraction list, so it has no source", name),
                "prove it with one: fractran prove SOURCE --against-source --against LIST");
  }
  if (arguments.against_source && (claim.holds || claim.start || claim.where))
    throw Error("--against-source is about all inputs, and takes no --claim, --start or --where");
  if (source.is_list() && !claim.holds && !request.against) {
    throw Error(fmt::format("'{}' is a fraction list, so it has no 'expect' lines", name),
                "say what to prove: --start '2^a * 3^b' --claim 'r5 == a * b'");
  }
  if (source.is_list() || claim.holds) {
    const FractionList list = load(source, arguments);
    catch_interrupts();
    return prove_claim(list, claim, request);
  }
  if (claim.start || claim.where)
    throw Error("--start and --where go with --claim",
                "a source has its ranges in its 'expect' lines");
  const CheckedProgram checked = checked_source(source, report, arguments.loading.machine);
  catch_interrupts();
  const bool unreduced = arguments.loading.reading.unreduced;
  return arguments.against_source ? prove_against_source(checked, request, name, unreduced)
                                  : prove_source(checked, request, name, unreduced);
}

}  // namespace

Exit prove_command(const Arguments& arguments) {
  const ProofRequest request = proof_request(arguments);
  return for_each_program(arguments, [&](const Source& source) {
    const ProofReport proof = prove_program(source, arguments, request);
    inform(proof.shown);
    (arguments.json ? inform : print)(proof.explanation);
    print(arguments.json ? proof.json
                         : fmt::format("{}: {}\n", source.text->name(), proof.summary));
    if (proof.verdict == ProofReport::Verdict::unknown) return Exit::unfinished;
    return proof.verdict == ProofReport::Verdict::proved ? Exit::success : Exit::failure;
  });
}

Exit explain_as_formulas(const Arguments& arguments) {
  const FractionList list = load_first(arguments);
  catch_interrupts();
  const FormulaReport formulas = find_formulas(list, arguments.claim, proof_request(arguments));
  print(formulas.text);
  if (!formulas.obstacle) return Exit::success;
  inform(fmt::format("no formula: {}\n", *formulas.obstacle));
  return Exit::unfinished;
}

prover::Decision run_to_end(const Arguments& arguments, const Job& job, Console& console) {
  if (!arguments.decide) return {job.run(console)};
  return prover::run_and_decide(job.program(), job.start, job.options, console);
}

}  // namespace fractran::cli
