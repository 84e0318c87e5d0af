#include "cli/output.hpp"
#include "cli/programs.hpp"
#include "cli/proofs/proofs.hpp"
#include "cli/terminal.hpp"
#include "runtime/views/anatomy.hpp"
#include "runtime/views/json.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran::cli {
namespace {

void print_result(const Job& job, const RunResult& result, bool has_printed) {
  if (result.status == Status::failed) return;
  const Program& program = job.program();
  const bool is_unfinished = exit_for(result.status) != Exit::success;
  // A program that reads the outputs has the exit code. A person may see only the numbers.
  const std::string outputs =
      output_lines(program, result, is_unfinished && prints_to_terminal() ? "  (unfinished)" : "");
  if (!outputs.empty() && is_mid_line()) print("\n");
  print(outputs);

  // A compiled program that can print has nothing to say in N, even when it prints nothing.
  const bool speaks_for_itself =
      has_printed || (program.dialect == Dialect::plus_plus && !program.labels.empty());
  // Where a clock or a key stopped a program with names, N is no result, and may be immense.
  const bool is_cut_off = !program.labels.empty() && (result.status == Status::timeout ||
                                                      result.status == Status::interrupted);
  if (outputs.empty() && !speaks_for_itself && !is_cut_off && !job.options.machine.powers_of) {
    print(number_line(result, exactly));
  } else if (!program.labels.empty() && is_unfinished) {
    inform(fmt::format("state: {}\n", Anatomy(program).describe(result.number, abridged)));
  } else if (program.labels.empty() && result.status != Status::stopped &&
             (!has_printed || result.status != Status::halted)) {
    inform("N = " + number_line(result, abridged));
  }
}

}  // namespace

Exit run_command(const Arguments& arguments) {
  Job job = prepare_job(arguments);
  Terminal terminal(job.options, arguments.json);
  RunExtras extras;
  if (job.options.machine.powers_of) extras.powers.emplace();
  job.options.on_power = [&](const Integer& exponent) {
    if (arguments.json) {
      extras.powers->push_back(exponent);
    } else {
      print(exponent.to_string() + '\n');
    }
  };

  auto [result, certificate, warnings] = run_to_end(arguments, job, terminal);
  report(warnings);
  extras.certificate = std::move(certificate);
  if (arguments.json) {
    if (job.program().dialect == Dialect::plus_plus) extras.printed = terminal.captured();
    print(result_json(job.program(), result, extras));
  } else {
    print_result(job, result, terminal.has_written());
  }
  return report_ending(result);
}

}  // namespace fractran::cli
