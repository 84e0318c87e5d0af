// From a written machine to one whose registers and targets are indexes.
#include "compiler/counter/doubts.hpp"
#include "compiler/counter/labels.hpp"

namespace fractran::counter {
namespace {

std::string register_name(const Token& token) {
  return token.kind == Token::Kind::number ? 'r' + token.text : token.text;
}

class RegisterTable {
 public:
  RegisterTable(const WrittenMachine& written, Diagnostics& warnings) : warnings_(warnings) {
    for (const WrittenInstruction& instruction : written.instructions) {
      for (const Token& token : instruction.registers) mention(token);
    }
    const NameTable mentioned = names_;
    std::set<std::size_t> given;
    for (const auto& [token, value] : written.first_values) {
      const std::optional<std::size_t> known =
          mentioned.find({Token::Kind::name, token.span, register_name(token)}, "registers");
      const std::size_t index = known ? *known : mention(token);
      const std::string name = excerpt(registers_[index].name);
      if (!given.insert(index).second)
        throw Error(token.span, fmt::format("'{}' is given a first value twice", name));
      if (!known && !value.is_zero())
        warn(token, fmt::format("'{}' is given a first value, but no instruction has it", name));
      registers_[index].first_value = value;
    }
  }

  std::vector<Register> in_natural_order() const {
    std::map<std::pair<decltype(split_number("")), std::string>, const Register*> order;
    for (const Register& reg : registers_)
      order[{split_number(lower_case(reg.name)), reg.name}] = &reg;
    std::vector<Register> sorted;
    for (const auto& [key, reg] : order) sorted.push_back(*reg);
    return sorted;
  }

 private:
  void warn(const Token& token, std::string message) {
    if (warnings_.size() < limits::errors)
      warnings_.emplace_back(Severity::warning, token.span, std::move(message));
  }

  std::size_t mention(const Token& token) {
    const std::string name = register_name(token);
    if (!names_.add(name, registers_.size()))
      return names_.find({Token::Kind::name, token.span, name}, "registers").value();
    const auto [other, is_new] = by_lower_case_.try_emplace(lower_case(name), name);
    if (!is_new)
      warn(token, fmt::format("'{}' and '{}' are two different registers", excerpt(name),
                              excerpt(other->second)));
    registers_.push_back({name});
    return registers_.size() - 1;
  }

  Diagnostics& warnings_;
  // In the order of their first mention.
  std::vector<Register> registers_;
  NameTable names_;
  std::map<std::string, std::string> by_lower_case_;
};

// The URM has no other jump that is always taken.
void make_sure_tests_jumps(WrittenMachine& written) {
  for (WrittenInstruction& one : written.instructions) {
    if (one.action != Action::test || one.code != "$ == $" ||
        register_name(one.registers[0]) != register_name(one.registers[1]) || one.next)
      continue;
    one.action = Action::jump;
    one.next = std::exchange(one.branch, {});
  }
}

}  // namespace

Machine read_machine(const SourceText& text, const MachineRequest& request, Diagnostics& warnings) {
  const MachineLines lines = machine_lines(text);
  if (lines.code.empty()) {
    throw Error(Span{&text}, "there are no instructions here",
                "a register machine has lines such as '1: inc(r, 2)'");
  }
  WrittenMachine written = read_written(lines);
  make_sure_tests_jumps(written);
  warnings.insert(warnings.end(), written.warnings.begin(), written.warnings.end());

  Machine machine{.registers = RegisterTable(written, warnings).in_natural_order(),
                  .expectations = lines.expectations};
  std::map<std::string, std::size_t> indexes;
  for (const Register& reg : machine.registers) indexes.emplace(reg.name, indexes.size());
  for (const WrittenInstruction& one : written.instructions) {
    Instruction& instruction = machine.instructions.emplace_back(
        Instruction{.action = one.action, .code = one.code, .span = one.span});
    for (const Token& token : one.registers) {
      if (request.counts_instructions && token.text == count_name)
        throw Error(token.span,
                    "this register has the name of the output that --instructions adds");
      instruction.registers.push_back(indexes.at(register_name(token)));
    }
  }
  resolve_labels(written, first_line_number(written), machine, warnings);
  add_doubts(written, machine, request, warnings);
  return machine;
}

}  // namespace fractran::counter
