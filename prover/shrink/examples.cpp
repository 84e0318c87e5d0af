#include "prover/shrink/examples.hpp"

#include <set>

#include "prover/shrink/survey.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t work_for_original = 10'000;
constexpr std::size_t work_for_candidate = 20 * work_for_original;
// The steps of the examples for walks, all together, unless that would leave too few.
constexpr std::int64_t steps_for_walks = 30'000;
constexpr std::size_t fewest_for_walks = 16;
constexpr std::int64_t most_steps_of_one = 100'000;

// Its last register counts the steps.
VectorList with_clock(const VectorList& list) {
  VectorList clocked = reordered(list, with_the_others({}, list.width() + 1));
  for (VectorRule& rule : clocked.rules) rule.change.back() = 1;
  return clocked;
}

std::optional<Vector> halt_of(const VectorList& list, const Vector& input, std::size_t work) {
  Arrival end = run_to_end(list, first_states(list, {input}).base, work);
  return end.stop.kind == Stop::Kind::halts ? std::optional(std::move(end.cone.base))
                                            : std::nullopt;
}

}  // namespace

Examples::Examples(const Problem& problem)
    : problem_(problem), clocked_original_(with_clock(problem.original)) {
  for (const Vector& input : std::set(problem.sample.begin(), problem.sample.end())) {
    if (std::optional<Example> example = example_for(input)) all_.push_back(std::move(*example));
  }
  std::ranges::stable_sort(all_, {}, &Example::steps);
  for (std::int64_t steps = 0; quick_ < all_.size(); ++quick_) {
    steps += all_[quick_].steps;
    if (steps > steps_for_walks &&
        (quick_ >= fewest_for_walks || all_[quick_].steps > most_steps_of_one))
      break;
  }
}

const Example& Examples::typical(std::int64_t most_steps) const {
  return *std::ranges::max_element(for_walks(), {}, [&](const Example& example) {
    const auto unset =
        std::ranges::count_if(example.input, [](std::int64_t entry) { return entry < 2; });
    return std::tuple(std::min<std::int64_t>(most_steps - example.steps, 0), -unset, example.steps);
  });
}

std::optional<Example> Examples::example_for(const Vector& input) const {
  const std::optional<Vector> last = halt_of(clocked_original_, input, work_for_original);
  if (!last) return std::nullopt;
  const auto [results, rest] = problem_.goal;
  const bool is_clean = is_all_zero(slice(*last, results, last->size() - 1 - results));
  return Example{input, slice(*last, 0, results), is_clean, last->back()};
}

bool Examples::passes(const VectorList& list, const Example& example) const {
  const std::optional<Vector> last = halt_of(list, example.input, work_for_candidate);
  const std::size_t results = example.results.size();
  return last && slice(*last, 0, results) == example.results &&
         (example.is_clean ? is_all_zero(slice(*last, results, last->size() - results))
                           : problem_.goal.rest != HaltGoal::Rest::is_clean);
}

std::optional<Example> Examples::counterexample_at(const Vector& input,
                                                   const VectorList& list) const {
  const std::optional<Example> example = example_for(input);
  return example && !passes(list, *example) ? example : std::nullopt;
}

std::optional<Example> Examples::counterexample_to(const VectorList& list) const {
  for (const Example& example : all_) {
    if (!passes(list, example)) return example;
  }
  for (const Vector& input : survey(list, problem_.inputs).corners) {
    if (std::optional<Example> example = counterexample_at(input, list)) return example;
  }
  return std::nullopt;
}

std::optional<std::int64_t> steps_of(const VectorList& list, const Vector& input) {
  const std::optional<Vector> last = halt_of(with_clock(list), input, work_for_candidate);
  return last ? std::optional(last->back()) : std::nullopt;
}

}  // namespace fractran::prover
