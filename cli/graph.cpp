#include "runtime/views/graph.hpp"

#include "cli/destination.hpp"
#include "cli/graphviz.hpp"
#include "cli/job.hpp"
#include "cli/output.hpp"
#include "runtime/views/state_primes.hpp"

namespace fractran::cli {
namespace {

// With every input 0, a run would show little of the program. These reach most states of most
// lists.
Factored sample_start(const Program& program) {
  std::vector<NamedValue> inputs;
  for (const Label* label : program.labels_of(Role::input)) {
    inputs.push_back({label->name, label->is_bit ? 1 : inputs.empty() ? 7 : 3});
  }
  if (inputs.empty() && !program.main().start && program.dialect == Dialect::fractran) {
    report({{Severity::warning,
             {},
             "without a start value, no states can be inferred",
             "give one after the program"}});
  }
  return first_number(program, inputs, program.main().start.value_or(Factored()))
      .value_or(Factored());
}

}  // namespace

Exit graph_command(const Arguments& arguments) {
  const Source source = open_program(arguments);
  const GivenValues given = given_values(arguments);
  const Program program = load(source, arguments, given.start.has_value());
  const Destination destination(arguments.output, program.sources);
  const bool is_unset = given.inputs.empty() && !given.start;
  const Factored start =
      is_unset ? sample_start(program)
               : first_number(program, read_inputs(program, given.inputs), given.start)
                     .value_or(Factored());
  const Anatomy anatomy(program, start, arguments.unreduced);
  const std::string dot =
      state_diagram(anatomy, find_state_primes(anatomy, start, arguments.unreduced), start);

  const std::string extension = extension_of(arguments.output.value_or(""));
  const bool is_picture = extension == "svg" || extension == "png" || extension == "pdf";
  destination.write(is_picture ? render_dot(dot, extension) : dot);
  return Exit::success;
}

}  // namespace fractran::cli
