// Runs lists on one case of an expectation, and says whether they meet it.
//
// A case is one choice of the inputs (cases.hpp). A trial is a source and its subjects, the lists
// under test, with perhaps a rival list that has to agree. expectations.hpp judges every case.
// against_source.hpp needs no claim: it puts a sample.hpp through comparison.hpp.
#pragma once

#include "compiler/check/cases.hpp"
#include "compiler/compile.hpp"
#include "runtime/run.hpp"

namespace fractran {

// A factor of a start value.
struct StartPower {
  Factored base;
  // Null stands for 1.
  const ast::Expr* exponent;
};

// A list whose output labels are those of the source, in the same order.
struct Subject {
  Program program;
  // For messages, as in "at -O1". It may be empty.
  std::string name;
  // If it is absent, the start is the list's own, times the inputs that the labels name.
  std::optional<std::vector<StartPower>> start = {};
  bool must_halt_clean = true;
};

struct Trial {
  const CheckedProgram& source;
  std::vector<Subject> subjects;
  // It must give the same outputs as the last subject.
  std::optional<Subject> rival = {};
  bool unreduced = false;
};

// Many a right program is too slow for a large case, so there is no use in waiting long.
inline constexpr Seconds patience_with_large_case{1};

// Throws Error if the source has none.
void require_expectations(const CheckedProgram& source);
// The source at every level.
Trial trial_of(const CheckedProgram& source);
// A rival without a header is taken to use the same primes. Throws Error if a name is missing.
void add_rival(Trial& trial, const Program& rival);

// How a case is run.
struct CaseRun {
  std::vector<NamedValue> inputs;
  std::string given;
  // If the subject has one written out. It then stands for the inputs.
  std::optional<Factored> start = {};
};

struct Finding {
  std::string problem;
  // Whether it is only that there was no answer in time.
  bool is_out_of_reach = false;
  // Absent if the start or the `given` has no value.
  std::optional<CaseRun> run = {};
};

// Nothing if all is well. The timeout is for each run.
std::optional<Finding> judge_case(const Trial& trial, const ast::Expectation& expectation,
                                  const Values& values, Seconds timeout,
                                  const std::atomic<bool>* interrupt = nullptr);

// As in "this fails for a=3: the run gives x = 0".
std::string failure_message(const ast::Expectation& expectation, const Values& values,
                            const std::string& problem);
inline constexpr const char* no_cases_message =
    "this checks nothing: no input is in its ranges and passes its 'where'";

}  // namespace fractran
