// Proofs and shrinking. A search tells of each gain at once, as a line of JSON on standard output.
#include <cstdio>

#include "fractran/prover.hpp"
#include "playground/bridge/bridge.hpp"

namespace fractran::bridge {
namespace {

constexpr std::size_t most_fractions_shown = 30;

constexpr EnumNames<ProofReport::Verdict, 3> verdict_names{
    {{"proved", ProofReport::Verdict::proved},
     {"unknown", ProofReport::Verdict::unknown},
     {"failed", ProofReport::Verdict::failed}}};

Claim claim_in(const Json& fields) {
  return {optional_text(fields, "start"), optional_text(fields, "holds"),
          optional_text(fields, "where")};
}

ProofReport prove(const Json& request) {
  const Json& program = request.at("program");
  const ProofRequest limits{.timeout_seconds = request.at("seconds")};
  const std::string goal = request.at("goal");
  if (goal == "claim") return prove_claim(list_for(program), claim_in(request.at("claim")), limits);
  const std::string text = program.at("text");
  return goal == "source" ? prove_against_source(text, limits, program.at("name"))
                          : prove_source(text, limits, program.at("name"));
}

Json settings_json(const RunRequest& run) {
  return {{"inputs", run.inputs},
          {"start", run.start.value_or("")},
          {"standard_input", run.standard_input}};
}

Json proof_json(const Json& request) {
  const ProofReport report = prove(request);
  return {{"verdict", verdict_names.at(static_cast<std::size_t>(report.verdict)).first},
          {"summary", report.summary},
          {"messages", report.messages},
          {"counterexample", report.counterexample},
          {"failing_run", report.failing_run ? settings_json(*report.failing_run) : Json()},
          {"inputs", list_for(request.at("program")).inputs()},
          {"lacked_solver", report.lacked_solver}};
}

Json find_json(const FractionList& list, bool is_proved) {
  std::vector<std::string> fractions;
  for (const FractionInfo& fraction : list.fractions(most_fractions_shown))
    fractions.push_back(fraction.text);
  return {{"size", list.size()},
          {"is_proved", is_proved},
          {"fractions", fractions},
          {"text", list.to_text()}};
}

void tell_of(const ShrinkGain& gain) {
  Json found = find_json(gain.list, gain.is_proved);
  found["seconds"] = gain.seconds;
  std::puts(text_of(found).c_str());
  std::fflush(stdout);
}

Json search(const Json& request) {
  const Claim claim = claim_in(request.at("claim"));
  const ShrinkReport report =
      shrink(list_for(request.at("program")), {.start = claim.start,
                                               .where = claim.where,
                                               .timeout_seconds = request.at("seconds"),
                                               .jobs = 1,
                                               .seed = request.at("seed"),
                                               .on_gain = tell_of});
  return {{"best", find_json(report.list, report.is_proved)},
          {"fractions_before", report.fractions_before},
          {"has_unproved", report.fractions_unproved.has_value()},
          {"summary", report.summary}};
}

}  // namespace

Json answer_to(const Json& request) {
  return request.at("kind") == "prove" ? proof_json(request) : search(request);
}

}  // namespace fractran::bridge
