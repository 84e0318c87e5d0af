// The views of FractionList.
#include "runtime/api/access.hpp"
#include "runtime/views/explain.hpp"
#include "runtime/views/graph.hpp"
#include "runtime/views/line_trace.hpp"
#include "runtime/views/plot.hpp"
#include "runtime/views/result_text.hpp"
#include "runtime/views/state_primes.hpp"
#include "runtime/views/trace_table.hpp"

namespace fractran {
namespace {

struct EnoughRows {};

PreparedRun prepare_view(const FractionList& list, const ViewRequest& request) {
  if (request.by_lines && !list.has_statements())
    throw Error("only a source that is compiled without optimisation can be followed by lines");
  return {list, request.run};
}

}  // namespace

std::string FractionList::explain() const {
  return with_public_errors(
      [&] { return fractran::explain(Anatomy(*FractionListAccess::program_of(*this))); });
}

std::string FractionList::graph(const RunRequest& request) const {
  return with_public_errors([&] {
    const PreparedRun job(*this, request);
    const Factored start = job.start.value_or(Factored());
    const Anatomy anatomy(*job.program, start);
    return state_diagram(anatomy, find_state_primes(anatomy, start, false), start);
  });
}

std::string FractionList::plot(const ViewRequest& request, const std::string& title) const {
  return with_public_errors([&] {
    const PreparedRun job = prepare_view(*this, request);
    StringConsole console(request.run.standard_input);
    return plot_svg(
        sample_view(*job.program, job.start, job.options, request.by_lines, request.shown, console),
        title, request.is_logarithmic);
  });
}

std::string FractionList::trace(const ViewRequest& request) const {
  return with_public_errors([&] {
    const PreparedRun job = prepare_view(*this, request);
    StringConsole console(request.run.standard_input);
    Anatomy anatomy(*job.program, job.start.value_or(Factored()));
    if (!request.by_lines) anatomy.show_only(request.shown);
    TraceTable table(anatomy);
    std::string lines = line_table_heading();
    std::size_t rows = 0;
    const auto add_line = [&](const LineRow& row) {
      if (++rows > request.most_rows) throw EnoughRows();
      lines += line_table_row(row);
    };
    const auto add_step = [&](const TraceRow& row) {
      if (++rows > request.most_rows) throw EnoughRows();
      table.add(row);
    };
    std::string ending;
    try {
      const RunResult result =
          request.by_lines
              ? trace_lines(*job.program, job.start, job.options,
                            select_variables(*job.program, request.shown), console, add_line)
              : fractran::trace(*job.program, job.start, job.options, {}, console, add_step).run;
      ending = render(result.failure) + summary_line(result);
    } catch (const EnoughRows&) {
      ending = fmt::format("and so on, past {}\n", counted(request.most_rows, "row"));
    }
    return (request.by_lines ? lines : table.take_text()) + ending;
  });
}

}  // namespace fractran
