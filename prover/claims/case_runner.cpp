#include "prover/claims/case_runner.hpp"

#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {
namespace {

// After the symbols have failed, for each case of a sample.
constexpr Seconds patience_with_sample{0.2};
// So many are run before any reasoning, in at most this share of the time.
constexpr std::size_t cases_run_first = 64;
constexpr double share_for_first_cases = 0.1;
constexpr Seconds longest_for_first_cases{1};

}  // namespace

bool CaseRunner::are_at_most(std::size_t cases) const {
  return options_.may_run_cases && !expectation_.has_open_range() &&
         !has_more_cases_than(cases, trial_.source, expectation_);
}

bool CaseRunner::run(const Values& values, Seconds patience) const {
  const std::optional<Finding> finding =
      judge_case(trial_, expectation_, values, std::min(patience, time_left()), options_.interrupt);
  if (finding && !finding->is_out_of_reach) throw Refuted{values, finding->problem, finding->run};
  if (deadline_.has_passed()) throw Abandoned();
  return !finding;
}

void CaseRunner::run_all() const {
  bool has_case = false;
  for_each_case(trial_.source, expectation_, [&](const Values& values) {
    has_case = true;
    if (!run(values, options_.timeout))
      throw GiveUp("the claim is out of reach for " + describe_case(expectation_, values));
  });
  if (!has_case) throw Error(expectation_.span, no_cases_message);
}

std::size_t CaseRunner::run_first() const try {
  if (!options_.may_run_cases) return 0;
  const Seconds allowed =
      std::min(options_.timeout * share_for_first_cases, longest_for_first_cases);
  const Deadline soon(allowed, options_.interrupt);
  const DeadlineScope scope(soon);
  for (const Values& values : first_cases(trial_.source, expectation_, cases_run_first)) {
    if (!run(values, allowed - soon.elapsed())) return 0;
  }
  const double cases = time_left() / soon.elapsed() * cases_run_first;
  return static_cast<std::size_t>(std::clamp<double>(cases, 0, limits::check_cases));
} catch (const Abandoned&) {
  return 0;
} catch (const Error&) {
  return 0;
}

// If it is slow or out of time, the reason for giving up is the better news.
void CaseRunner::run_sample() const try {
  if (!options_.may_run_cases ||
      has_more_cases_than(limits::check_cases, trial_.source, expectation_))
    return;
  for_each_case(trial_.source, expectation_, [&](const Values& values) {
    if (!run(values, patience_with_sample)) throw Abandoned();
  });
} catch (const Abandoned&) {
  return;
}

}  // namespace fractran::prover
