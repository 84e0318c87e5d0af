#include "cli/job.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "runtime/views/json.hpp"
#include "runtime/views/trace_table.hpp"

namespace fractran::cli {
namespace {

Exit trace_statements(const Arguments& arguments) {
  if (arguments.tries || arguments.all)
    throw Error("--tries and --all are about fractions, so they cannot go with --lines");
  Job job = prepare_job(arguments);
  const Selection shown = select_variables(job.program, shown_names(arguments));
  Terminal terminal(job.options, true);
  if (!arguments.json) print(line_table_heading());
  return report_ending(trace_lines(
      job.program, job.start, job.options, shown, terminal,
      [&](const LineRow& row) { print(arguments.json ? line_json(row) : line_table_row(row)); }));
}

}  // namespace

Exit trace_command(const Arguments& arguments) {
  if (arguments.lines) return trace_statements(arguments);
  constexpr std::size_t lines_per_batch = 1000;
  constexpr Seconds longest_wait{1};
  Job job = prepare_job(arguments);
  Terminal terminal(job.options, true);
  Anatomy anatomy(job.program, job.start.value_or(Factored()), arguments.unreduced);
  anatomy.show_only(shown_names(arguments));
  TraceTable table(anatomy);
  auto last_batch = std::chrono::steady_clock::now();
  const auto show = [&](const TraceRow& row) {
    if (arguments.json) {
      print(trace_json(anatomy, row));
      return;
    }
    table.add(row);
    const auto now = std::chrono::steady_clock::now();
    if (table.waiting_lines() < lines_per_batch && now - last_batch < longest_wait) return;
    print(table.take_text());
    last_batch = now;
  };
  const TraceResult result =
      trace(job.program, job.start, job.options, {arguments.tries, arguments.all}, terminal, show);
  if (!arguments.json) print(table.take_text());
  if (arguments.tries) {
    inform(fmt::format("{} tried, of which {} failed\n",
                       counted(abridged(result.failed_tries + result.run.steps), "fraction"),
                       abridged(result.failed_tries)));
  }
  return report_ending(result.run);
}

}  // namespace fractran::cli
