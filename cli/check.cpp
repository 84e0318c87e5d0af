#include "cli/output.hpp"
#include "cli/programs.hpp"
#include "compiler/check/against_source.hpp"
#include "compiler/check/expectations.hpp"

namespace fractran::cli {
namespace {

void show(const Source& source, const Diagnostics& messages, const std::string& summary) {
  report(messages);
  print(fmt::format("{}: {}\n", source.text->name(), summary));
}

Exit check_one_source(const Source& source, const CheckOptions& options,
                      const Arguments& arguments) {
  const bool against_source = arguments.against_source;
  if (source.is_list()) {
    throw Error(fmt::format("'{}' is a fraction list, so it has no {}", source.text->name(),
                            against_source ? "source" : "'expect' lines"),
                "check a source against it: fractran check SOURCE --against LIST");
  }
  const CheckedProgram checked = checked_source(source, report, arguments.loading.machine);
  if (!against_source) {
    const CheckReport result = check_program(checked, options);
    show(source, result.failures, summary_of(result, options));
    return result.failures.empty() ? Exit::success : Exit::failure;
  }
  const Trial trial = trial_of(checked, options);
  const AgreementReport result = check_against_source(trial, options.timeout);
  show(source, result.messages, summary_of(result, trial));
  if (result.verdict == AgreementReport::Verdict::unfinished) return Exit::unfinished;
  return result.verdict == AgreementReport::Verdict::agrees ? Exit::success : Exit::failure;
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  CheckOptions options{.unreduced = arguments.loading.reading.unreduced};
  options.timeout = arguments.settings.options.timeout.value_or(options.timeout);
  std::optional<FractionList> against;
  if (arguments.against) {
    against = load_rival(arguments);
    options.against = &LoadedProgram::of(*against).program;
  }
  return for_each_program(arguments, [&](const Source& source) {
    return check_one_source(source, options, arguments);
  });
}

}  // namespace fractran::cli
