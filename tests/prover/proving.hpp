// Short ways for tests to prove things.
#pragma once

#include <gmock/gmock.h>

#include "prover/claims/list_claim.hpp"
#include "prover/claims/prove.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {

using prover::Proof;
using Verdict = Proof::Verdict;

// No test waits for this. It is long enough for a sanitizer on a busy machine.
inline constexpr prover::ProofOptions symbols_only{.timeout = Seconds(300), .may_run_cases = false};

// The search for a proof of what is false goes on for long. A checker that let it through would do
// so with about the work that the true thing takes, so twice that is enough. It needs a WorkClock.
inline Seconds twice_the_work_of(const std::function<void()>& proving) {
  const Deadline stopwatch;
  proving();
  return 2 * stopwatch.elapsed();
}

inline CheckedProgram source_with(const std::string& statements, const std::string& claim) {
  return analyse(make_text("p", fmt::format("use math, logic\ninput a, b\noutput x\n{}\n"
                                            "expect {} for a in 0.., b in 0..",
                                            statements, claim)));
}

inline prover::ListClaimTexts texts(const std::string& start, const std::string& claim = "",
                                    const std::string& where = "") {
  const auto text = [](const char* name, const std::string& given) {
    return given.empty() ? nullptr : make_text(name, given);
  };
  return {text("start", start), text("claim", claim), text("where", where)};
}

// As in "a=1 b=0".
inline std::string counterexample_of(const Proof& proof) {
  std::string text;
  for (const NamedValue& input : proof.counterexample)
    text += fmt::format("{}{}={}", text.empty() ? "" : " ", input.name, input.value);
  return text;
}

}  // namespace fractran::testing
