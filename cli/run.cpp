#include "cli/job.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "runtime/notation/json.hpp"
#include "runtime/views/anatomy.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran::cli {
namespace {

void print_result(const Job& job, const RunResult& result, bool has_printed) {
  if (result.status == Status::failed) return;
  const Program& program = job.program;
  const std::string outputs = output_lines(program, result.number);
  if (!outputs.empty() && is_mid_line()) print("\n");
  print(outputs);

  // A compiled program that can print has nothing to say in N, even when it prints nothing.
  const bool speaks_for_itself =
      has_printed || (program.dialect == Dialect::plus_plus && !program.labels.empty());
  if (outputs.empty() && !speaks_for_itself && !job.options.machine.powers_of) {
    print(number_line(result.number));
  } else if (!program.labels.empty() && exit_for(result.status) != Exit::success) {
    inform(fmt::format("state: {}\n", Anatomy(program).describe(result.number)));
  } else if (program.labels.empty() && result.status != Status::stopped &&
             (!has_printed || result.status != Status::halted)) {
    inform("N = " + number_line(result.number));
  }
}

}  // namespace

Exit run_command(const Arguments& arguments) {
  Job job = prepare_job(arguments);
  Terminal terminal(job.options, arguments.json);
  notation::RunExtras extras;
  if (job.options.machine.powers_of) extras.powers.emplace();
  job.options.on_power = [&](const Integer& exponent) {
    if (arguments.json) {
      extras.powers->push_back(exponent);
    } else {
      print(exponent.to_string() + '\n');
    }
  };

  const RunResult result = Run(job.program, job.start, job.options, terminal).finish();
  if (arguments.json) {
    if (job.program.dialect == Dialect::plus_plus) extras.printed = terminal.captured();
    print(result_json(job.program, result, extras));
  } else {
    print_result(job, result, terminal.has_written());
  }
  return report_ending(result);
}

}  // namespace fractran::cli
