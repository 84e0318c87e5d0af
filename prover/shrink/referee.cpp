#include "prover/shrink/referee.hpp"

#include "prover/guess/widening.hpp"
#include "prover/solver.hpp"
#include "runtime/assert.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t work_for_simulation = 1'000'000;
constexpr std::size_t work_for_each_cone = 1000;
// Of the time so far, for a list with fewer fractions, and for one that only has smaller terms.
constexpr double share_for_formulas = 0.3;
constexpr double share_for_polish = 0.05;
// Most proofs by formulas are quick or hopeless, so only one attempt in so many gets longer.
constexpr Seconds time_for_formulas{0.4};
constexpr std::size_t attempts_to_long_one = 5;
// Of the whole timeout.
constexpr double share_for_great_effort = 0.2;

}  // namespace

std::optional<Find> Referee::judge(const VectorList& list, const VectorList& relative,
                                   std::size_t effort) {
  FRACTRAN_ASSERT(!problem_.keeps_start || problem_.has_start_of_original(list),
                  "a start that the user gave is kept");
  const Find proved{list, list};
  if (is_plainly_the_same(list, relative) || simulates(list, relative, effort)) return proved;
  const VectorList best = ledger_.best_proved();
  // No more is spent on a list that would gain nothing, once it has passed the walk's examples.
  const auto passes = [&](const Example& example) { return examples_.passes(list, example); };
  if (!is_better(list, best) && std::ranges::all_of(examples_.for_walks(), passes))
    return Find{list, relative};
  std::optional<Example> counterexample = examples_.counterexample_to(list);
  if (!counterexample && best != relative && simulates(list, best, effort)) return proved;
  if (!counterexample && (effort > 1 || has_time_for_formulas(list.size() < best.size()))) {
    const FormulaVerdict verdict = compare_by_formulas(list, relative, effort);
    if (verdict.is_proved) return proved;
    if (verdict.suspect) counterexample = examples_.counterexample_at(*verdict.suspect, list);
  }
  if (!counterexample) return Find{list, relative};
  ledger_.add_counterexample(*counterexample, [&](const VectorList& other) {
    return !examples_.passes(other, *counterexample);
  });
  return std::nullopt;
}

// Where the whole of N counts, a list still has to be shown to leave nothing in its scratch, as
// that gets other primes.
bool Referee::is_plainly_the_same(const VectorList& list, const VectorList& proved) const {
  return list == proved || (problem_.goal.rest != HaltGoal::Rest::is_clean &&
                            list == problem_.tidied(without_failures(proved)));
}

bool Referee::simulates(const VectorList& list, const VectorList& proved,
                        std::size_t effort) const {
  return prove_by_simulation(
      {proved, list, problem_.goal}, problem_.starts_of(proved, list),
      effort * (work_for_simulation + work_for_each_cone * problem_.inputs.size()));
}

bool Referee::has_time_for_formulas(bool is_shorter) const {
  return spent_on_formulas_ <=
         deadline_.elapsed() * (is_shorter ? share_for_formulas : share_for_polish);
}

FormulaVerdict Referee::compare_by_formulas(const VectorList& list, const VectorList& relative,
                                            std::size_t effort) {
  const std::size_t attempt = ++attempts_with_formulas_;
  Seconds allowed = time_for_formulas;
  if (attempt % attempts_to_long_one == 0) allowed *= attempts_to_long_one;
  if (effort > 1) allowed = patience_within(deadline_, allowed, share_for_great_effort);
  const Deadline deadline = deadline_.within(allowed);
  // The relative is shorter, but it may be the original that has a closed form.
  FormulaVerdict verdict =
      compare_formulas(problem_, attempt % 2 == 0 ? problem_.original : relative, list, deadline);
  spent_on_formulas_ += deadline.elapsed();
  return verdict;
}

}  // namespace fractran::prover
