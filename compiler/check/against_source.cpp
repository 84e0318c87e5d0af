#include "compiler/check/against_source.hpp"

#include <set>

#include "compiler/check/comparison.hpp"
#include "compiler/check/interval.hpp"
#include "compiler/check/sample.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

// Of the evaluator. An `expect` says that its case ends. The cases of a sample share one such
// budget.
constexpr std::size_t full_budget = 40'000'000;
constexpr std::size_t least_budget = 200'000;

// Starting a run takes time in proportion to the list, so a long list gets a smaller sample.
constexpr std::size_t items_in_sample = 4'000'000;
constexpr std::size_t fewest_small_cases = 4;
constexpr std::size_t most_small_cases = 256;

// Shrinking a wide array one element at a time could go on for very long.
constexpr std::size_t most_shrinking_runs = 2000;

Integer size_of(const Probe& probe) { return size_of_case(probe.values) + probe.given.size(); }

class SourceCheck {
  using Verdict = Comparison::Verdict;

 public:
  SourceCheck(const Trial& trial, Seconds timeout)
      : trial_(trial), source_(trial.source), timeout_(timeout) {}

  AgreementReport run() {
    for (const ast::Expectation& expectation : source_.root().expectations)
      try_cases_of(expectation);
    report_.is_own_sample = report_.cases + report_.left_out == 0 && !different_;
    if (report_.is_own_sample) try_own_sample();
    // A list from elsewhere need only be right where the `expect` lines say.
    if (different_ && (report_.is_own_sample || !trial_.rival)) shrink(*different_);
    conclude();
    return std::move(report_);
  }

 private:
  struct Found {
    Probe probe;
    std::string problem;
  };

  Probe probe_of(const ast::Expectation& expectation, const Values& values) const {
    Probe probe{values};
    probe.values.resize(source_.interface_slots());
    if (expectation.given) probe.given = text_in_case(source_, *expectation.given, values, values);
    if (expectation.prints_more) {
      probe.longest_start =
          text_in_case(source_, expectation.prints.value(), values, values).size();
    } else {
      probe.budget = full_budget;
    }
    return probe;
  }

  void try_cases_of(const ast::Expectation& expectation) {
    goes_on_ = true;
    for_each_case(source_, expectation,
                  [&](const Values& values) { try_small(probe_of(expectation, values)); });
    for (const Values& values : large_cases(source_, expectation))
      try_large(probe_of(expectation, values));
  }

  void try_own_sample() {
    const std::size_t items =
        trial_.subjects.front().program.item_count() + source_.interface_slots();
    const std::size_t count =
        std::clamp(items_in_sample / (items + 1), fewest_small_cases, most_small_cases);
    const std::vector<Values> small = smallest_inputs(source_, count);
    const std::size_t budget = std::max(full_budget / small.size(), least_budget);
    const std::vector<std::string> texts = sample_texts();
    const std::size_t texts_each = std::clamp<std::size_t>(count / small.size(), 2, texts.size());
    std::size_t turn = 0;
    for (const Values& values : small) {
      if (!try_small({values, texts.front(), budget})) continue;
      for (std::size_t tried = 1; tried < texts_each; ++tried)
        try_small({values, texts[1 + turn++ % (texts.size() - 1)], budget});
    }
    const std::set<Values> tried(small.begin(), small.end());
    for (const Values& values : drawn_inputs(source_, count / 4)) {
      if (!tried.contains(values)) try_large({values, texts[turn++ % texts.size()], budget});
    }
  }

  Comparison compare(Probe& probe, Seconds timeout) const {
    Comparison comparison = compare_with_source(trial_, probe, timeout);
    if (!comparison.has_read) probe.given.clear();
    return comparison;
  }

  // Returns whether the source reads.
  bool try_small(Probe probe) {
    if (different_ && size_of(probe) >= size_of(different_->probe)) return false;
    if (!goes_on_) {
      ++report_.left_out;
      return false;
    }
    const Comparison comparison = compare(probe, timeout_);
    if (comparison.verdict == Verdict::too_slow && !slow_) slow_ = {probe, comparison.problem};
    note(std::move(probe), comparison);
    return comparison.has_read;
  }

  // A list that is too slow for one of these is no cause for a warning.
  void try_large(Probe probe) {
    if (different_) return;
    if (!goes_on_) {
      ++report_.left_out;
      return;
    }
    probe.budget = std::min(probe.budget, Probe().budget);
    const Comparison comparison = compare(probe, std::min(timeout_, patience_with_large_case));
    note(std::move(probe), comparison);
  }

  void note(Probe probe, const Comparison& comparison) {
    if (comparison.verdict == Verdict::different)
      different_ = {std::move(probe), comparison.problem};
    const bool is_left_out =
        comparison.verdict == Verdict::too_slow || comparison.verdict == Verdict::no_reference;
    ++(is_left_out ? report_.left_out : report_.cases);
    goes_on_ = comparison.verdict != Verdict::too_slow;
  }

  // Moves each value towards 0 for as long as the difference stays: by all of it, then half, and so
  // on to 1.
  void shrink(Found& found) const {
    std::size_t runs_left = most_shrinking_runs;
    const auto still_differs = [&](std::size_t slot, const Integer& cut) {
      const Integer value = found.probe.values[slot];
      if (runs_left == 0 || cut > distance_from_zero(value)) return false;
      Probe smaller = found.probe;
      smaller.values[slot] = value.is_negative() ? value + cut : value - cut;
      const Comparison comparison = compare(smaller, std::min(timeout_, patience_with_large_case));
      runs_left = comparison.verdict == Verdict::too_slow ? runs_left / 2 : runs_left - 1;
      if (comparison.verdict == Verdict::different)
        found = {std::move(smaller), comparison.problem};
      return comparison.verdict == Verdict::different;
    };
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t slot = 0; slot < found.probe.values.size(); ++slot) {
        for (Integer cut = distance_from_zero(found.probe.values[slot]); !cut.is_zero();
             cut = cut / 2)
          changed = still_differs(slot, cut) || changed;
      }
    }
  }

  void conclude() {
    const std::string& name = source_.root().source->name();
    if (different_) {
      report_.verdict = AgreementReport::Verdict::differs;
      report_.messages.push_back(
          difference_message(trial_, different_->probe, different_->problem));
    } else if (slow_) {
      report_.verdict = AgreementReport::Verdict::unfinished;
      report_.messages.emplace_back(
          Severity::warning, Span(),
          probe_message(source_, "could not be compared", slow_->probe, slow_->problem),
          "allow more time with --timeout, or name smaller inputs in an 'expect' line");
    } else if (report_.cases == 0) {
      report_.verdict = AgreementReport::Verdict::unfinished;
      report_.messages.emplace_back(
          Severity::warning, Span(),
          fmt::format("'{}' neither ends nor prints soon enough on any input that was tried", name),
          "name inputs on which it does in an 'expect' line");
    }
  }

  const Trial& trial_;
  const CheckedProgram& source_;
  Seconds timeout_;
  AgreementReport report_;
  std::optional<Found> different_;
  // The first small case on which a list ran out of time.
  std::optional<Found> slow_;
  // After a list has run out of time, the later cases of the same `expect` or sample are left out.
  bool goes_on_ = true;
};

}  // namespace

AgreementReport check_against_source(const Trial& trial, Seconds timeout) {
  return SourceCheck(trial, timeout).run();
}

std::string summary_of(const AgreementReport& report, const Trial& trial) {
  if (report.verdict == AgreementReport::Verdict::differs) return "a list differs from the source";
  std::string text = counted(report.cases, "case") + " agreed with the source at -O0, -O1 and -Os";
  if (trial.rival) text += ", and with " + trial.rival->name;
  if (report.is_own_sample) text += ", on a sample of inputs";
  if (report.left_out > 0) text += fmt::format(" ({} out of reach)", grouped(report.left_out));
  return text;
}

}  // namespace fractran
