#include "prover/api.hpp"

#include <fmt/ranges.h>

#include "compiler/loading.hpp"
#include "prover/claims/source_proof.hpp"
#include "prover/endless/decide.hpp"
#include "prover/formulas/formulas.hpp"
#include "prover/shrink/shrink.hpp"
#include "prover/solver.hpp"
#include "prover/symbolic/items.hpp"
#include "runtime/api/requests.hpp"
#include "runtime/text/json_string.hpp"
#include "runtime/views/json.hpp"

namespace fractran {
namespace {

using prover::Proof;

Seconds timeout_of(double seconds) {
  if (!(seconds >= 0))
    throw Error(fmt::format("a timeout needs 0 seconds or more, not {}", seconds));
  return Seconds(seconds);
}

prover::ProofOptions options_of(const ProofRequest& request) {
  return {.timeout = timeout_of(request.timeout_seconds),
          .interrupt = request.interrupt,
          .explains = request.explains};
}

prover::ListClaimTexts texts_of(const Claim& claim) {
  const auto text = [](const char* name, const std::optional<std::string>& given) {
    return given ? make_text(name, *given) : nullptr;
  };
  return {text("<--start>", claim.start), text("<--claim>", claim.holds),
          text("<--where>", claim.where)};
}

prover::ListClaim claim_about(const FractionList& list, const Claim& claim) {
  const LoadedProgram& loaded = LoadedProgram::of(list).for_start(claim.start.has_value());
  return {loaded.program, texts_of(claim), loaded.options.unreduced};
}

std::string_view verdict_name(Proof::Verdict verdict) {
  if (verdict == Proof::Verdict::proved) return "proved";
  return verdict == Proof::Verdict::unknown ? "unknown" : "failed";
}

std::string proof_json(const std::string& name, const Proof& proof) {
  std::string text =
      fmt::format(R"({{"file":{},"status":"{}")", json_string(name), verdict_name(proof.verdict));
  if (!proof.reasons.empty())
    text += R"(,"message":)" + json_string(headline(proof.reasons.front()));
  std::vector<std::string> values;
  for (const NamedValue& input : proof.counterexample)
    values.push_back(fmt::format(R"({}:"{}")", json_string(input.name), input.value));
  if (proof.verdict == Proof::Verdict::failed)
    text += fmt::format(R"(,"counterexample":{{{}}})", fmt::join(values, ","));
  return text + "}\n";
}

// Returns what the summary of a proof says of it.
std::string add_rival_of(const ProofRequest& request, bool has_own_start, Trial& trial) {
  if (!request.against) return "";
  const LoadedProgram& rival = LoadedProgram::of(*request.against);
  add_rival(trial, rival.for_start(has_own_start).program);
  return ", and against " + rival.source.text->name();
}

std::map<std::string, std::string> as_texts(const std::vector<NamedValue>& values) {
  std::map<std::string, std::string> texts;
  for (const NamedValue& named : values) texts[named.name] = named.value.to_string();
  return texts;
}

RunRequest request_for(const CaseRun& run) {
  RunRequest request{.inputs = as_texts(run.inputs), .standard_input = run.given};
  if (run.start) request.start = run.start->to_string();
  return request;
}

ProofReport report_of(const Proof& proof, const ProofRequest& request, const std::string& name,
                      std::string success) {
  if (proof.may_be_endless) success += " (in step: each halts if the other does)";
  const bool is_proved = proof.verdict == Proof::Verdict::proved;
  ProofReport report{.verdict = proof.verdict,
                     .summary = is_proved ? success : std::string(verdict_name(proof.verdict)),
                     .messages = public_messages(proof.reasons),
                     .shown = render(proof.reasons, request.in_colour),
                     .counterexample = as_texts(proof.counterexample),
                     .json = proof_json(name, proof),
                     .explanation = proof.explanation};
  report.lacked_solver = std::ranges::any_of(report.messages, [](const Message& message) {
    return message.text.find(prover::Solver::cannot_start) != std::string::npos;
  });
  if (proof.failing_run) report.failing_run = request_for(*proof.failing_run);
  return report;
}

// A source has no `claim`, and a bare list has one.
ProofReport report_proof(Trial& trial, const Claim* claim, const ProofRequest& request,
                         const std::string& name, std::string success) {
  success += add_rival_of(request, claim != nullptr && claim->start, trial);
  prover::ProofOptions options = options_of(request);
  options.must_halt = claim == nullptr || claim->holds || !trial.rival;
  const bool compares_printing =
      !options.must_halt && (prover::prints(trial.subjects.front().program) ||
                             prover::prints(trial.rival.value().program));
  if (trial.rival && trial.source.outputs.empty() && !compares_printing)
    throw Error("there are no outputs to compare", "name some in --claim, or in a header");
  // Unlike an `expect`, a claim has no way to say what is read.
  if (claim != nullptr && options.must_halt && prover::reads(trial.subjects.front().program))
    success += ", with nothing on standard input";
  return report_of(prove(trial, options), request, name, std::move(success));
}

}  // namespace

ProofReport prove_source(const CheckedProgram& source, const ProofRequest& request,
                         const std::string& name, bool unreduced) {
  require_expectations(source);
  Trial trial = trial_of(source);
  trial.unreduced = unreduced;
  const std::string claims = counted(source.root().expectations.size(), "expectation");
  return report_proof(trial, nullptr, request, name, claims + " proved at -O0, -O1 and -Os");
}

ProofReport prove_source(std::string_view source, const ProofRequest& request,
                         const std::string& name) {
  return with_public_errors(
      [&] { return prove_source(checked_text(source, name), request, name, false); });
}

ProofReport prove_against_source(const CheckedProgram& source, const ProofRequest& request,
                                 const std::string& name, bool unreduced) {
  Trial trial = trial_of(source);
  trial.unreduced = unreduced;
  std::string success = "proved to do what the source says at -O0, -O1 and -Os";
  if (!add_rival_of(request, false, trial).empty()) success += ", and so is " + trial.rival->name;
  return report_of(prover::prove_against_source(trial, options_of(request)), request, name,
                   success);
}

ProofReport prove_against_source(std::string_view source, const ProofRequest& request,
                                 const std::string& name) {
  return with_public_errors(
      [&] { return prove_against_source(checked_text(source, name), request, name, false); });
}

ProofReport prove_claim(const FractionList& list, const Claim& claim, const ProofRequest& request) {
  return with_public_errors([&] {
    prover::ListClaim claimed = claim_about(list, claim);
    const std::string& name = LoadedProgram::of(list).source.text->name();
    return report_proof(claimed.trial(), &claim, request, name, "proved");
  });
}

FormulaReport find_formulas(const FractionList& list, const Claim& claim,
                            const ProofRequest& request) {
  return with_public_errors([&] {
    prover::ListClaim claimed = claim_about(list, {.start = claim.start, .where = claim.where});
    return prover::find_formulas(claimed, options_of(request));
  });
}

ShrinkReport shrink(const FractionList& list, const ShrinkRequest& request) {
  return with_public_errors([&] {
    return prover::shrink(LoadedProgram::of(list).for_start(request.start.has_value()),
                          texts_of({.start = request.start, .where = request.where}), request,
                          Deadline(timeout_of(request.timeout_seconds), request.interrupt));
  });
}

DecisionReport decide(const FractionList& list, const RunRequest& request) {
  return with_public_errors([&] {
    prover::Decision decision;
    const auto run = [&](const Job& job, Console& console) {
      decision = prover::run_and_decide(job.program(), job.start, job.options, console);
      return decision.result;
    };
    RunReport report = report_run(list, request, run);
    return DecisionReport{std::move(report), decision.result.never_halts,
                          decision.certificate ? write_json(*decision.certificate) : "",
                          public_messages(decision.warnings)};
  });
}

}  // namespace fractran
