#include "cli/interrupt.hpp"
#include "cli/job.hpp"
#include "cli/ordered_pool.hpp"
#include "cli/output.hpp"
#include "runtime/views/json.hpp"

namespace fractran::cli {
namespace {

constexpr int default_start = 2;
constexpr int most_jobs = 1024;

struct LineResult {
  std::string json;
  Exit exit;
  Diagnostics warnings = {};
};

std::size_t job_count(const Arguments& arguments) {
  if (!arguments.jobs) return std::max(1U, std::thread::hardware_concurrency());
  const Integer jobs = natural_option("--jobs", *arguments.jobs);
  if (jobs < 1 || jobs > most_jobs)
    throw Error(fmt::format("--jobs must be from 1 to {}", most_jobs));
  return static_cast<std::size_t>(jobs.word());
}

std::vector<std::size_t> lines_with_programs(const SourceText& text) {
  std::vector<std::size_t> numbers;
  for (std::size_t number = 1; number <= text.line_count(); ++number) {
    std::string_view line = text.line(number);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (!line.empty() && !line.starts_with('#') && !line.starts_with("//") &&
        !line.starts_with(';'))
      numbers.push_back(number);
  }
  return numbers;
}

class Batch {
 public:
  explicit Batch(const Arguments& arguments)
      : arguments_(arguments),
        source_(open_only_program(arguments)),
        start_(given_values(arguments).start),
        options_(run_options(arguments)) {
    options_.interrupt = &interrupt_flag();
    catch_interrupts();
  }

  const SourceText& text() const { return *source_.text; }

  LineResult run_line(std::size_t number) const try {
    Diagnostics warnings;
    const Program program = load_line(number, warnings);
    StringConsole console;
    const Factored start = start_.value_or(program.main().start.value_or(Factored(default_start)));
    const RunResult result = Run(program, start, options_, console).finish();
    RunExtras extras{.line = number};
    if (program.dialect == Dialect::plus_plus) extras.printed = console.take_printed();
    return {result_json(program, result, extras), exit_for(result.status), std::move(warnings)};
  } catch (const Error& error) {
    return {error_json(number, error.diagnostics()), Exit::bad_input};
  }

 private:
  Program load_line(std::size_t number, Diagnostics& warnings) const {
    const Span line = Span::of(text(), text().line(number));
    if (source_.is_list())
      return read_list(line, read_options(source_, arguments_, start_.has_value()), warnings);
    return load({make_text(fmt::format("<line {}>", number), line.text()), source_.language},
                arguments_);
  }

  const Arguments& arguments_;
  Source source_;
  std::optional<Factored> start_;
  RunOptions options_;
};

// Running out of steps or time is the mildest way not to halt.
Exit worse(Exit a, Exit b) {
  const auto severity = [](Exit exit) {
    return exit == Exit::unfinished ? 1 : 2 * static_cast<int>(exit);
  };
  return severity(a) >= severity(b) ? a : b;
}

}  // namespace

Exit batch_command(const Arguments& arguments) {
  const std::size_t jobs = job_count(arguments);
  const Batch batch(arguments);
  const std::vector<std::size_t> lines = lines_with_programs(batch.text());
  Exit worst = Exit::success;
  const auto consume = [&](const LineResult& result) {
    report(result.warnings);
    print(result.json);
    worst = worse(worst, result.exit);
    return worst != Exit::interrupted;
  };
  run_in_order(
      lines.size(), jobs, [&](std::size_t index) { return batch.run_line(lines[index]); }, consume,
      flush_output);
  return worst;
}

}  // namespace fractran::cli
