#include "compiler/check/expectations.hpp"

namespace fractran {
namespace {

void check_one(const Trial& trial, const ast::Expectation& expectation, Seconds timeout,
               CheckReport& report) {
  std::optional<Integer> smallest;
  std::string message;
  const std::size_t cases_before = report.cases;
  for_each_case(trial.source, expectation, [&](const Values& values) {
    ++report.cases;
    const Integer size = size_of_case(values);
    if (smallest && size >= *smallest) return;
    const std::optional<Finding> finding = judge_case(trial, expectation, values, timeout);
    if (!finding) return;
    smallest = size;
    message = failure_message(expectation, values, finding->problem);
  });
  report.is_sample = report.is_sample || expectation.has_open_range();
  for (const Values& values : large_cases(trial.source, expectation)) {
    if (!message.empty()) break;
    std::optional<Finding> finding;
    try {
      finding = judge_case(trial, expectation, values, std::min(timeout, patience_with_large_case));
    } catch (const Error& error) {
      // The run outgrew the limit on numbers.
      finding = {error.what(), true};
    }
    if (finding && finding->is_out_of_reach) {
      report.left_out_large_cases = true;
      break;
    }
    ++report.cases;
    if (finding) message = failure_message(expectation, values, finding->problem);
  }
  if (report.cases == cases_before) message = no_cases_message;
  if (!message.empty()) report.failures.emplace_back(Severity::error, expectation.span, message);
}

}  // namespace

Trial trial_of(const CheckedProgram& source, const CheckOptions& options) {
  Trial trial = trial_of(source);
  trial.unreduced = options.unreduced;
  if (options.against != nullptr) add_rival(trial, *options.against);
  return trial;
}

CheckReport check_program(const CheckedProgram& source, const CheckOptions& options) {
  require_expectations(source);
  const Trial trial = trial_of(source, options);
  CheckReport report;
  for (const ast::Expectation& expectation : source.root().expectations)
    check_one(trial, expectation, options.timeout, report);
  return report;
}

std::string summary_of(const CheckReport& report, const CheckOptions& options) {
  if (!report.failures.empty()) return counted(report.failures.size(), "expectation") + " failed";
  std::string text = counted(report.cases, "case") + " passed at -O0, -O1 and -Os";
  if (options.against != nullptr)
    text += ", and against " + options.against->sources.front()->name();
  if (report.is_sample) text += ", as a sample of the open ranges";
  if (report.left_out_large_cases) text += " (the largest were out of reach)";
  return text;
}

}  // namespace fractran
