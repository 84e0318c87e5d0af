// Short ways to read and run a register machine.
#pragma once

#include <gmock/gmock.h>

#include "compiler/counter/machine.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {

using ::testing::HasSubstr;
using Messages = std::vector<std::pair<std::string, std::string>>;
using Registers = std::map<std::string, int>;

inline CheckedProgram checked_machine(const std::string& text, const MachineRequest& request = {}) {
  Diagnostics warnings;
  return counter::analyse_machine(make_text("m.rm", text), request, warnings);
}

inline std::string warnings_of_machine(const std::string& text,
                                       const MachineRequest& request = {}) {
  Diagnostics warnings;
  counter::read_machine(SourceText("m.rm", text), request, warnings);
  return render(warnings);
}

// Inputs that are not given have their first values.
inline std::string outputs_of(const std::string& machine, const std::string& inputs) {
  const Program program = compile(checked_machine(machine), Optimisation::balanced).program;
  std::string all = inputs;
  for (const NamedValue& first : with_first_values(program, {}))
    all += fmt::format(" {}={}", first.name, first.value);
  std::string text;
  for (const NamedValue& output : run(program, all).outputs)
    text += fmt::format("{}={} ", output.name, output.value);
  return text;
}

// `wanted` has the count of instructions too, and may leave out what is 0.
inline void expect_results(const std::string& text, const Registers& given, Registers wanted,
                           Optimisation level) {
  for (const bool counts : {false, true}) {
    const Program program =
        compile(checked_machine(text, {.counts_instructions = counts}), level).program;
    std::vector<NamedValue> inputs;
    for (const Label* label : program.labels_of(Role::input)) {
      if (given.contains(label->name)) inputs.push_back({label->name, given.at(label->name)});
    }
    StringConsole console;
    const RunResult result = Run(program, first_number(program, with_first_values(program, inputs)),
                                 {.timeout = Seconds(60)}, console)
                                 .finish();
    ASSERT_EQ(result.status, Status::halted);
    const std::vector<NamedValue> outputs = read_outputs(program, result.number);
    ASSERT_EQ(std::ranges::count(outputs, "instructions", &NamedValue::name), counts ? 1 : 0);
    for (const NamedValue& output : outputs)
      EXPECT_EQ(output.value, wanted[output.name]) << output.name;
  }
}

}  // namespace fractran::testing
