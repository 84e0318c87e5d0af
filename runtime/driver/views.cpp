#include "runtime/driver/views.hpp"

#include <cmath>

#include "runtime/notation/lowest_terms.hpp"
#include "runtime/views/explain.hpp"
#include "runtime/views/graph.hpp"
#include "runtime/views/json.hpp"
#include "runtime/views/plot.hpp"
#include "runtime/views/state_primes.hpp"
#include "runtime/views/trace_table.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

// A trace that is written as it comes holds back so many lines, or for so long.
constexpr std::size_t lines_per_batch = 1000;
constexpr Seconds longest_wait{1};

struct EnoughRows {};

Diagnostics find_long_term(const Program& program) {
  constexpr std::size_t most_digits = 10'000;
  const auto is_long = [](const Factored& term) {
    return term.bits() * std::log10(2) > most_digits;
  };
  const auto warning = [](const Span& place, std::string_view what) -> Diagnostics {
    return {{Severity::warning, place,
             fmt::format("{} has more than {} digits", what, grouped(most_digits)),
             "'--format factored' keeps it short"}};
  };
  for (const Item& item : program.main().items) {
    const auto* fraction = std::get_if<Fraction>(&item.action);
    if (fraction != nullptr && (is_long(fraction->numerator) || is_long(fraction->denominator)))
      return warning(item.span, "a term for this");
  }
  if (is_long(program.main().start.value_or(Factored()))) return warning({}, "the start value");
  return {};
}

// With every input 0, a run would show little of the program. These reach most states of most
// lists.
Factored sample_start(const Program& program, const Warn& warn) {
  std::vector<NamedValue> inputs;
  for (const Label* label : program.labels_of(Role::input))
    inputs.push_back({label->name, label->is_bit ? 1 : inputs.empty() ? 7 : 3});
  if (inputs.empty() && !program.main().start && program.dialect == Dialect::fractran) {
    warn({{Severity::warning, Span(), "without a start value, no states can be inferred",
           "give one after the program"}});
  }
  return first_number(program, inputs, program.main().start.value_or(Factored()))
      .value_or(Factored());
}

void check_lines(const Job& job, const ViewOptions& view) {
  if (view.by_lines && !job.program().statements)
    throw Error("only a source that is compiled without optimisation can be followed by lines");
}

RunResult trace_by_lines(const Job& job, const ViewOptions& view, Console& console,
                         const std::function<void(std::string_view)>& write) {
  const Program& program = job.program();
  const Selection shown = select_variables(program, view.shown);
  std::size_t rows = 0;
  const auto write_row = [&](const std::string& text) {
    if (rows++ == view.most_rows) throw EnoughRows();
    write(text);
  };
  if (program.statements->turing) {
    const TapeTable table(program, shown);
    if (!view.as_json) write(table.heading());
    return trace_tape(program, job.start, job.options, shown, console, [&](const TapeRow& row) {
      write_row(view.as_json ? line_json(row) : table.row(row));
    });
  }
  if (!view.as_json) write(line_table_heading());
  return trace_lines(program, job.start, job.options, shown, console, [&](const LineRow& row) {
    write_row(view.as_json ? line_json(row) : line_table_row(row));
  });
}

}  // namespace

WrittenList write_list(const FractionList& list, ListFormat format) {
  const LoadedProgram& loaded = LoadedProgram::of(list);
  const auto write = [&](const Anatomy& anatomy) -> WrittenList {
    return {write_program(anatomy, format), size_summary(anatomy, abridged),
            format == ListFormat::plain ? find_long_term(anatomy.program()) : Diagnostics()};
  };
  if (!loaded.program.keeps_tests) return write(loaded.anatomy());
  return write(Anatomy(in_lowest_terms(loaded.program), {}, loaded.options.unreduced));
}

std::string graph_view(const FractionList& list, const Settings& settings, const Warn& warn) {
  const auto draw = [](const LoadedProgram& loaded, const Factored& start) {
    const bool unreduced = loaded.options.unreduced;
    const Anatomy anatomy(loaded.program, start, unreduced);
    return state_diagram(anatomy, find_state_primes(anatomy, start, unreduced), start);
  };
  if (settings.inputs.empty() && !settings.start)
    return draw(LoadedProgram::of(list), sample_start(LoadedProgram::of(list).program, warn));
  const Job job(list, settings);
  return draw(job.loaded, job.start.value_or(Factored()));
}

Plot plot_view(const Job& job, const ViewOptions& view, Console& console) {
  check_lines(job, view);
  const Samples samples =
      sample_view(job.program(), job.start, job.options, view.by_lines, view.shown, console);
  return {plot_svg(samples, view.title, view.is_logarithmic), samples.run};
}

std::optional<TraceResult> trace_view(const Job& job, const ViewOptions& view, Console& console,
                                      const std::function<void(std::string_view)>& write) try {
  check_lines(job, view);
  if (view.by_lines) return {{trace_by_lines(job, view, console, write)}};

  std::size_t rows = 0;
  Anatomy anatomy(job.program(), job.start.value_or(Factored()), job.options.machine.unreduced);
  anatomy.show_only(view.shown);
  TraceTable table(anatomy);
  Deadline batch(longest_wait);
  const auto write_table = [&] {
    if (!view.as_json) write(table.take_text());
    batch = Deadline(longest_wait);
  };
  const auto add_step = [&](const TraceRow& row) {
    if (rows++ == view.most_rows) {
      write_table();
      throw EnoughRows();
    }
    if (view.as_json) return write(trace_json(anatomy, row));
    table.add(row);
    if (!view.most_rows && (table.waiting_lines() >= lines_per_batch || batch.has_passed()))
      write_table();
  };
  TraceResult result = trace(job.program(), job.start, job.options, view.trace, console, add_step);
  write_table();
  return result;
} catch (const EnoughRows&) {
  return std::nullopt;
}

}  // namespace fractran
