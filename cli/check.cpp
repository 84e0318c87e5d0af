#include "cli/job.hpp"
#include "cli/output.hpp"
#include "compiler/check/expectations.hpp"

namespace fractran::cli {
namespace {

Exit check_one_source(const Source& source, const CheckOptions& options) {
  const std::string& name = source.text->name();
  if (source.is_list()) {
    throw Error(fmt::format("'{}' is a fraction list, so it has no 'expect' lines", name),
                "check a source against it: fractran check SOURCE --against LIST");
  }
  const CheckReport result = check_program(checked_source(source), options);
  report(result.failures);
  print(fmt::format("{}: {}\n", name, summary_of(result, options)));
  flush_output();
  return result.failures.empty() ? Exit::success : Exit::failure;
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  CheckOptions options;
  options.timeout = run_options(arguments).timeout.value_or(options.timeout);
  options.unreduced = arguments.unreduced;
  std::optional<Program> against;
  if (arguments.against)
    options.against = &against.emplace(load(open_source(*arguments.against, {}), arguments));
  if (arguments.inline_text || arguments.words.empty()) {
    return check_one_source(open_only_program(arguments), options);
  }

  Exit worst = Exit::success;
  for (const std::string& word : arguments.words) {
    try {
      worst = std::max(worst, check_one_source(open_source(word, arguments.language), options));
    } catch (const Error& error) {
      report(error.diagnostics());
      worst = std::max(worst, Exit::bad_input);
    }
  }
  return worst;
}

}  // namespace fractran::cli
