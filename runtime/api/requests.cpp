#include "runtime/api/requests.hpp"

#include "runtime/notation/header.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran {

Settings settings_of(const RunRequest& request) {
  Settings settings;
  for (const auto& [name, value] : request.inputs)
    settings.inputs.push_back({name, settings.texts.emplace_back(make_text(name, value))->all()});
  if (request.start) settings.set_start(make_text("start", *request.start)->all());
  RunOptions& options = settings.options;
  if (request.max_steps)
    options.max_steps = parse_natural(make_text("max_steps", *request.max_steps)->all());
  if (request.timeout_seconds) options.timeout = Seconds(*request.timeout_seconds);
  if (request.powers_of)
    options.machine.powers_of =
        notation::parse_watched_base(make_text("powers_of", *request.powers_of)->all());
  return settings;
}

RunReport report_run(const FractionList& list, const RunRequest& request,
                     const std::function<RunResult(const Job&, Console&)>& run) {
  Job job(list, settings_of(request));
  RunReport report;
  job.options.on_power = [&](const Integer& power) { report.powers.push_back(power.to_string()); };
  StringConsole console(request.standard_input);
  const RunResult result = run(job, console);
  if (result.status == Status::failed) throw Error(result.failure);
  report.status = status_name(result.status);
  report.steps = result.steps.to_string();
  if (const ShownPlace* place = result.cut_short_at()) {
    report.file = place->file;
    report.line = place->line;
  }
  report.printed = console.take_printed();
  const Factored factors = result.factors();
  for (const auto& [prime, exponent] : factors.powers())
    report.state[prime.to_string()] = exponent.to_string();
  for (const NamedValue& output : shown_outputs(job.program(), result.number))
    report.outputs[output.name] = output.value.to_string();
  if (const std::optional<std::string> tape = last_tape(job.program(), result))
    report.outputs["tape"] = *tape;
  return report;
}

}  // namespace fractran
