// From a register machine to Minsky source, one line for each instruction.
#include <fmt/ranges.h>

#include <set>

#include "compiler/counter/machine.hpp"
#include "compiler/syntax/lexical.hpp"

namespace fractran::counter {
namespace {

// Lengthens each name that the source language cannot use, or that an earlier one has, until it is
// new.
std::vector<std::string> distinct_names(std::vector<std::string> names,
                                        bool (*is_usable)(std::string_view)) {
  const std::set<std::string> written(names.begin(), names.end());
  std::set<std::string> used;
  for (std::string& name : names) {
    if (is_usable(name) && used.insert(name).second) continue;
    do {
      name += '_';
    } while (written.contains(name) || !used.insert(name).second);
  }
  return names;
}

class Translator {
 public:
  explicit Translator(const Machine& machine)
      : machine_(machine),
        registers_(distinct_names(machine.registers,
                                  [](std::string_view name) { return !is_keyword(name); })),
        is_target_(machine.instructions.size()) {
    for (const Instruction& instruction : machine.instructions)
      labels_.push_back(instruction.label.front() <= '9' ? 'L' + instruction.label
                                                         : instruction.label);
    labels_ =
        distinct_names(std::move(labels_), [](std::string_view name) { return name != "else"; });
    for (std::size_t index = 0; index < is_target_.size(); ++index)
      statements_.push_back(statement(index));
  }

  SharedText source(const SharedText& original) const {
    std::string text;
    std::vector<Span> origins;
    const auto add = [&](std::string_view line, const Span& origin) {
      text += fmt::format("{}\n", line);
      origins.push_back(origin);
    };
    const Span& first = machine_.instructions.front().span;
    add("# A register machine, with a line for each of its instructions.", first);
    if (!registers_.empty()) {
      for (const std::string_view role : {"input", "output"})
        add(fmt::format("{} {}", role, fmt::join(registers_, ", ")), first);
    }
    add("", first);
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      const Span& origin = machine_.instructions[index].span;
      const std::string label = is_target_[index] ? labels_[index] + ':' : "";
      add(fmt::format("{:5} {:42} # {}", label, statements_[index], origin.text()), origin);
    }
    for (const Span& expectation : machine_.expectations) add(expectation.text(), expectation);
    return std::make_shared<const SourceText>(original, text, std::move(origins));
  }

 private:
  std::string go_to(std::size_t target) {
    if (target == is_target_.size()) return "halt";
    is_target_[target] = true;
    return "jmp " + labels_[target];
  }

  std::string statement(std::size_t index) {
    using Kind = Instruction::Kind;
    const Instruction& instruction = machine_.instructions[index];
    const auto reg = [&](std::size_t operand) {
      return registers_[instruction.registers[operand]];
    };
    const auto branch_if = [&](const std::string& condition) {
      return fmt::format("if {} {{ {} }}", condition, go_to(instruction.branch));
    };
    const auto and_next = [&](const std::string& first) {
      return instruction.next == index + 1 ? first : first + "; " + go_to(instruction.next);
    };
    switch (instruction.kind) {
      case Kind::increment:
        return and_next("inc " + reg(0));
      case Kind::decrement:
        if (instruction.next == instruction.branch) return and_next("dec " + reg(0));
        return fmt::format("if take {} {{ {} }}", reg(0), go_to(instruction.next)) +
               (instruction.branch == index + 1
                    ? ""
                    : fmt::format(" else {{ {} }}", go_to(instruction.branch)));
      case Kind::clear:
        return "clear " + reg(0);
      case Kind::copy:
        return fmt::format("{} = {}", reg(1), reg(0));
      case Kind::jump_if_zero:
        return branch_if(reg(0) + " == 0");
      case Kind::jump_if_set:
        return branch_if(reg(0) + " != 0");
      case Kind::jump_if_equal:
        return reg(0) == reg(1) ? go_to(instruction.branch) : branch_if(reg(0) + " == " + reg(1));
      case Kind::jump:
        return go_to(instruction.next);
      case Kind::halt:
        break;
    }
    return "halt";
  }

  const Machine& machine_;
  std::vector<std::string> registers_;
  std::vector<std::string> labels_;
  std::vector<bool> is_target_;
  std::vector<std::string> statements_;
};

}  // namespace

CheckedProgram analyse_machine(const SharedText& text, Diagnostics& warnings) {
  const Machine machine = read_machine(*text, warnings);
  CheckedProgram program = analyse(Translator(machine).source(text));
  // The inputs come first, in the order in which they are declared.
  for (std::size_t index = 0; index < machine.registers.size(); ++index)
    program.interface[index].outer_name = machine.registers[index];
  return program;
}

}  // namespace fractran::counter
