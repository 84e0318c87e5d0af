#include "runtime/engine/cruise/polynomial_leap.hpp"

#include "runtime/number/polynomial.hpp"

namespace fractran::cruise {
namespace {

// Enough for degree 12, and for the step from one pass to the next.
constexpr std::size_t samples = 14;

using Samples = std::vector<PassStart>;

// Empty if the loop ends before it has given them all.
Samples sample_passes(const Pass& pass, const StateGraph& graph) {
  // The clock already counts two passes, and a polynomial adds few bits to it in a few more. A loop
  // that squares a register would make the samples huge.
  const std::size_t most_bits = graph.steps().bit_length() + 256;
  Samples starts{PassStart(pass, graph.values())};
  while (starts.back().applies() && starts.back()[graph.clock()].bit_length() <= most_bits) {
    if (starts.size() == samples) return starts;
    starts.push_back(starts.back().next());
  }
  return {};
}

Polynomial fit(const Samples& starts, const Formula& formula) {
  Polynomial polynomial;
  for (const PassStart& start : starts) polynomial.push_back(start.value_of(formula));
  interpolate(polynomial);
  while (polynomial.size() > 1 && polynomial.back().is_zero()) polynomial.pop_back();
  return polynomial;
}

// A suggested quotient is the true one for as long as its remainder stays in range.
std::vector<Formula> guards_with_remainders(const Pass& pass) {
  std::vector<Formula> guards = pass.guards;
  Variable variable = pass.first_quotient;
  for (const auto& [dividend, divisor] : pass.quotients) {
    const Formula remainder = dividend - divisor * Formula::variable(variable++);
    guards.push_back(remainder);
    guards.push_back(divisor - remainder - 1);
  }
  return guards;
}

}  // namespace

Leap take_polynomial_leap(const Pass& pass, StateGraph& graph, const StepLimit& limit) {
  const Samples starts = sample_passes(pass, graph);
  if (starts.empty()) return {};
  std::map<Variable, Polynomial> paths;
  const auto path = [&](Variable variable) -> const Polynomial& {
    const auto [entry, is_new] = paths.try_emplace(variable);
    if (is_new) entry->second = fit(starts, Formula::variable(variable));
    return entry->second;
  };
  const auto is_fixed_by_samples = [&](const Formula& formula) {
    return formula.degree([&](Variable variable) { return path(variable).size() - 1; }) + 2 <=
           samples;
  };
  for (const auto& [reg, change] : pass.changes) {
    if (!is_fixed_by_samples(change)) return {};
  }

  std::optional<Integer> passes;
  for (const Formula& guard : guards_with_remainders(pass)) {
    if (!is_fixed_by_samples(guard)) return {};
    std::optional<Integer> failure = first_negative(coefficients(fit(starts, guard)));
    if (failure && (!passes || *failure < *passes)) passes = std::move(failure);
  }
  Leap leap{passes.value_or(0), !passes};
  if (limit) {
    const Polynomial steps_left = fit(starts, Formula(*limit) - Formula::variable(graph.clock()));
    const std::optional<Integer> too_far = first_negative(coefficients(steps_left));
    if (too_far && (leap.is_endless || *too_far <= leap.passes)) leap.passes = *too_far - 1;
  }
  // Working these out may be abandoned, so the registers change only afterwards.
  PassStart::Moved ends;
  for (const auto& [reg, change] : pass.changes) {
    ends[reg] = evaluate(coefficients(path(reg)), leap.passes);
  }
  for (auto& [reg, value] : ends) graph.values()[reg] = std::move(value);
  return leap;
}

}  // namespace fractran::cruise
