// From a register machine to Minsky source, one line for each instruction.
#include <fmt/ranges.h>

#include "compiler/counter/machine.hpp"

namespace fractran::counter {
namespace {

// A number alone would be taken for a value, in the source and in the views.
std::string shown_label(const std::string& label) {
  return !label.empty() && label.front() <= '9' ? 'L' + label : label;
}

class Translator {
 public:
  Translator(const SharedText& text, const Machine& machine, bool counts_instructions)
      : machine_(machine),
        counts_(counts_instructions),
        source_(text),
        is_target_(machine.instructions.size()) {
    for (const Register& reg : machine.registers) registers_.push_back(reg.name);
    registers_ = as_source_names(std::move(registers_));
    for (const Instruction& instruction : machine.instructions)
      labels_.push_back(instruction.label);
    labels_ = as_source_labels(std::move(labels_));
  }

  CheckedProgram translate() && {
    // A label is written only if a jump needs it, which is known once all are translated.
    const std::string first_jump = machine_.start != 0 ? go_to(machine_.start) : "";
    std::vector<std::string> statements;
    for (std::size_t index = 0; index < is_target_.size(); ++index)
      statements.push_back(statement(index));
    add_declarations();
    if (!first_jump.empty()) source_.add("      " + first_jump, machine_.instructions.front().span);
    for (std::size_t index = 0; index < statements.size(); ++index)
      add_line(index, statements[index]);
    source_.set_label("");
    for (const Span& expectation : machine_.expectations)
      source_.add(expectation.text(), expectation);
    return std::move(source_).analysed();
  }

 private:
  void add_declarations() {
    const auto add = [&](std::string_view line) {
      source_.add(line, machine_.instructions.front().span);
    };
    std::vector<std::string> inputs = registers_;
    for (std::size_t index = 0; index < inputs.size(); ++index) {
      const Integer& value = machine_.registers[index].first_value;
      if (!value.is_zero()) inputs[index] += " = " + value.to_string();
    }
    std::vector<std::string> outputs = registers_;
    if (counts_) outputs.emplace_back(count_name);
    add("# A register machine, with a line for each of its instructions.");
    if (!inputs.empty()) add(fmt::format("input {}", fmt::join(inputs, ", ")));
    if (!outputs.empty()) add(fmt::format("output {}", fmt::join(outputs, ", ")));
    add("");
  }

  void add_line(std::size_t index, const std::string& statement) {
    const Instruction& instruction = machine_.instructions[index];
    const Action action = instruction.action;
    const bool closes = action == Action::open_else || action == Action::close;
    if (closes) --depth_;
    const std::string front =
        fmt::format("{:5} {:{}}", is_target_[index] ? labels_[index] + ':' : "", "", 2 * depth_);
    if (is_part_of_block(action) && action != Action::close) ++depth_;
    source_.set_label(shown_label(instruction.label));
    if (!closes) source_.begin_step(front.size());
    // An instruction may have been written on several lines.
    const std::string_view written = instruction.span.text();
    source_.add(fmt::format("{:48} # {}", front + statement, written.substr(0, written.find('\n'))),
                instruction.span);
  }

  std::string go_to(std::size_t target) {
    if (target == is_target_.size()) return "halt";
    is_target_[target] = true;
    return "jmp " + labels_[target];
  }

  std::string code_of(const Instruction& instruction) const {
    std::string code;
    auto reg = instruction.registers.begin();
    for (const char byte : instruction.code)
      code += byte == register_mark ? registers_[*reg++] : std::string{byte};
    return code;
  }

  std::string statement(std::size_t index) {
    const Action action = machine_.instructions[index].action;
    if (is_part_of_block(action)) return block_part(machine_.instructions[index]);
    return action == Action::halt ? "halt" : with_count(plain_statement(index));
  }

  std::string with_count(const std::string& statement) const {
    return counts_ ? fmt::format("inc {}; {}", count_name, statement) : statement;
  }

  std::string plain_statement(std::size_t index) {
    const Instruction& instruction = machine_.instructions[index];
    const auto and_next = [&](const std::string& first) {
      return instruction.next == index + 1 ? first : first + "; " + go_to(instruction.next);
    };
    if (instruction.action == Action::jump) return go_to(instruction.next);
    if (instruction.action == Action::statement) return and_next(code_of(instruction));
    if (instruction.action == Action::test)
      return and_next(
          fmt::format("if {} {{ {} }}", code_of(instruction), go_to(instruction.branch)));
    const std::string& reg = registers_[instruction.registers.front()];
    if (instruction.next == instruction.branch) return and_next("dec " + reg);
    const std::string taken = fmt::format("if take {} {{ {} }}", reg, go_to(instruction.next));
    return instruction.branch == index + 1
               ? taken
               : fmt::format("{} else {{ {} }}", taken, go_to(instruction.branch));
  }

  // A WHILE counts once for each test: at the start of each pass, and after the last.
  std::string block_part(const Instruction& instruction) {
    const std::string count = counts_ ? fmt::format(" inc {}", count_name) : "";
    if (instruction.action == Action::open_else) return "} else {";
    if (instruction.action == Action::close) {
      const bool counts_test = counts_ && open_.back() == Action::open_while;
      open_.pop_back();
      return counts_test ? "};" + count : "}";
    }
    open_.push_back(instruction.action);
    if (instruction.action == Action::open_while)
      return fmt::format("while {} {{{}", code_of(instruction), count);
    return with_count(fmt::format(
        "{} {} {{", instruction.action == Action::open_if ? "if" : "repeat", code_of(instruction)));
  }

  const Machine& machine_;
  bool counts_;
  Translation source_;
  std::vector<std::string> registers_;
  std::vector<std::string> labels_;
  std::vector<bool> is_target_;
  std::vector<Action> open_;
  std::size_t depth_ = 0;
};

}  // namespace

CheckedProgram analyse_machine(const SharedText& text, const MachineRequest& request,
                               Diagnostics& warnings) {
  const Machine machine = read_machine(*text, request, warnings);
  CheckedProgram program = Translator(text, machine, request.counts_instructions).translate();
  // The inputs come first, in the order in which they are declared.
  for (std::size_t index = 0; index < machine.registers.size(); ++index)
    program.interface[index].outer_name = machine.registers[index].name;
  return program;
}

}  // namespace fractran::counter
