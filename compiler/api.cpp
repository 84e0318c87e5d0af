#include "compiler/check/against_source.hpp"
#include "compiler/check/expectations.hpp"
#include "compiler/loading.hpp"
#include "fractran/compiler.hpp"
#include "runtime/api/requests.hpp"

namespace fractran {
namespace {

FractionList list_from(const Source& source, Optimisation optimisation,
                       const MachineRequest& request = {}) {
  return load(source, {{}, optimisation, optimisation == Optimisation::none, request},
              ignore_warnings);
}

}  // namespace

FractionList compile_source(std::string_view source, Optimisation optimisation,
                            const std::string& name) {
  return with_public_errors([&] {
    return list_from({make_text(name, source), Language::minsky}, optimisation);
  });
}

FractionList load_program(std::string_view text, const std::string& name,
                          Optimisation optimisation) {
  return load_program(text, name, optimisation, {});
}

FractionList load_program(std::string_view text, const std::string& name, Optimisation optimisation,
                          const MachineSettings& settings) {
  return with_public_errors([&] {
    return list_from(named_source(make_text(name, text)), optimisation,
                     {settings.tape ? make_text("tape", *settings.tape) : nullptr,
                      settings.counts_instructions});
  });
}

CheckResult check_source(std::string_view source, const std::string& name) {
  return with_public_errors([&] {
    const Source text{make_text(name, source), Language::minsky};
    const CheckReport report = check_program(checked_source(text, ignore_warnings), {});
    return CheckResult{summary_of(report, {}), public_messages(report.failures)};
  });
}

Agreement check_against_source(std::string_view source, const std::string& name,
                               double timeout_seconds) {
  return with_public_errors([&] {
    const CheckedProgram checked = checked_text(source, name);
    const Trial trial = trial_of(checked);
    const AgreementReport report = check_against_source(trial, Seconds(timeout_seconds));
    return Agreement{report.verdict, summary_of(report, trial), public_messages(report.messages)};
  });
}

}  // namespace fractran
