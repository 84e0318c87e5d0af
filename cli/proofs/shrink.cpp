#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/programs.hpp"

namespace fractran::cli {
namespace {

void show_gain(const ShrinkGain& gain) {
  inform(fmt::format("{:.1f} s: {}, {}\n", gain.seconds, counted(gain.list.size(), "fraction"),
                     gain.is_proved ? "proved" : "not proved"));
}

ShrinkRequest shrink_request(const Arguments& arguments) {
  ShrinkRequest request{.start = arguments.claim.start,
                        .where = arguments.claim.where,
                        .jobs = arguments.jobs.value_or(0),
                        .seed = arguments.seed,
                        .accepts_unproved = arguments.accepts_unproved,
                        .interrupt = &interrupt_flag(),
                        .on_gain = show_gain};
  if (const auto& timeout = arguments.settings.options.timeout)
    request.timeout_seconds = timeout->count();
  return request;
}

}  // namespace

Exit shrink_command(const Arguments& arguments) {
  Arguments for_size = arguments;
  for_size.loading.level = Optimisation::size;
  const FractionList original = load_first(for_size);
  const Destination destination(arguments.output, LoadedProgram::of(original).program.sources);
  destination.check();
  catch_interrupts();
  const ShrinkReport shrunk = shrink(original, shrink_request(arguments));
  inform(shrunk.summary);
  try {
    deliver(shrunk.list, destination, arguments);
  } catch (const Error&) {
    // The search may have taken hours.
    inform("the list cannot be written as asked, so here it is:\n" +
           shrunk.list.to_text(ListFormat::frac));
    throw;
  }
  return Exit::success;
}

}  // namespace fractran::cli
