#include "runtime/views/plot.hpp"

#include <fmt/ranges.h>

#include "cli/destination.hpp"
#include "cli/job.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"

namespace fractran::cli {

Exit plot_command(const Arguments& arguments) {
  const std::string extension = extension_of(arguments.output.value_or(""));
  if (!extension.empty() && extension != "svg") {
    throw Error(fmt::format("a plot is SVG, so it cannot be a .{} file", excerpt(extension)),
                "name it .svg");
  }
  Job job = prepare_job(arguments);
  const Destination destination(arguments.output, job.program.sources);
  Terminal terminal(job.options, true);
  const Samples samples = sample_view(job.program, job.start, job.options, arguments.lines,
                                      shown_names(arguments), terminal);
  std::vector<std::string> title = arguments.words;
  if (arguments.inline_text) {
    title.insert(title.begin(), *arguments.inline_text);
  } else {
    title.front() = std::filesystem::path(title.front()).filename().string();
  }
  destination.write(
      plot_svg(samples, fmt::format("{}", fmt::join(title, " ")), arguments.logarithmic));
  return report_ending(samples.run);
}

}  // namespace fractran::cli
