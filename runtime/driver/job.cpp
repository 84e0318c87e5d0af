#include "runtime/driver/job.hpp"

#include "runtime/notation/header.hpp"

namespace fractran {

void Settings::set_start(const Span& text) {
  if (start)
    throw Error(text, "this is a second start value",
                "an input is given as name=VALUE, with no blanks");
  start = notation::parse_positive(text, "the start value");
}

Job::Job(FractionList given, const Settings& settings, const std::optional<Factored>& usual_start)
    : list(std::move(given)),
      loaded(LoadedProgram::of(list).for_start(settings.start.has_value())),
      options(settings.options) {
  std::vector<NamedValue> inputs = read_inputs(program(), settings.inputs);
  if (!settings.start) inputs = with_first_values(program(), std::move(inputs));
  start = first_number(program(), inputs,
                       settings.start || program().main().start ? settings.start : usual_start);
  options.machine.unreduced = loaded.options.unreduced;
  options.finds_place = !loaded.source.is_list();
}

}  // namespace fractran
