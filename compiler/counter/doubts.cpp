#include "compiler/counter/doubts.hpp"

#include "compiler/counter/labels.hpp"

namespace fractran::counter {
namespace {

// Blocks are taken to be entered and left, which is all that the doubts below need.
std::vector<bool> reachable(const Machine& machine) {
  std::vector<bool> is_reached(machine.instructions.size());
  for (std::vector<std::size_t> pending{machine.start}; !pending.empty();) {
    const std::size_t index = pending.back();
    pending.pop_back();
    if (index == is_reached.size() || is_reached[index]) continue;
    is_reached[index] = true;
    const Instruction& one = machine.instructions[index];
    if (one.action != Action::halt) pending.push_back(one.next);
    if (one.action == Action::take || one.action == Action::test) pending.push_back(one.branch);
  }
  return is_reached;
}

// The first instruction that is never reached, or that counts up for ever.
std::optional<std::size_t> find_flaw(const Machine& machine) {
  const std::vector<bool> is_reached = reachable(machine);
  for (std::size_t index = 0; index < is_reached.size(); ++index) {
    const Instruction& one = machine.instructions[index];
    if (!is_reached[index] || (one.code == increment_code && one.next == index)) return index;
  }
  return std::nullopt;
}

class Doubter {
 public:
  Doubter(const WrittenMachine& written, const Machine& machine, Diagnostics& warnings)
      : written_(written), machine_(machine), warnings_(warnings) {}

  // A listing may have its halt on top, or its lines in any order.
  void doubt_start() {
    if (written_.start || written_.instructions.size() < 2) return;
    if (std::ranges::any_of(written_.instructions, is_part_of_block, &WrittenInstruction::action))
      return;
    const Instruction& first = machine_.instructions.front();
    if (first.action == Action::halt && lower_case(first.label) == "start") {
      return warn(
          first.span, "'start' is read as a label here, so the machine halts at once",
          fmt::format("to start at the label {0}, write 'start at {0}'", first.span.text()));
    }
    const std::size_t lowest = lowest_numbered();
    const std::vector<bool> is_reached = reachable(machine_);
    const auto stem = [&](std::size_t index) {
      return split_number(machine_.instructions[index].label).first;
    };
    if (lowest > 0 && (!is_reached[lowest] || (number_of(0) && stem(0) == stem(lowest))))
      return warn_of_start(lowest);
    for (std::size_t index = 1; index < is_reached.size(); ++index) {
      const std::string label = lower_case(machine_.instructions[index].label);
      if (!is_reached[index] && (label == "start" || label == "main")) return warn_of_start(index);
    }
    if (first.action == Action::halt) warn_of_start(1);
  }

  void doubt_numbering() {
    if (has_numbered_label(written_)) return;
    if (written_.start) return doubt_first_number();
    if (const WrittenInstruction* jump = find_jump_to_zero(written_)) {
      // Some courses on the URM count from 1, and halt so.
      if (jump->code == "$ == $") {
        warn(jump->span, "this jumps to 0, so the lines are counted from 0, and it is no halt",
             "if they are, add the line 'start 0'; if they count from 1, jump to HALT here");
      }
      return;
    }
    const std::optional<std::size_t> flaw = find_flaw(machine_);
    if (!flaw || !is_sound_from_zero()) return;
    warn(machine_.instructions[*flaw].span,
         fmt::format("the lines are counted from 1, so this {}; to count them from 0, add the line "
                     "'start 0'",
                     reachable(machine_)[*flaw] ? "jumps to itself for ever" : "is never reached"),
         "if they do count from 1, add 'start 1'");
  }

  // In `cpy 5 a`, the 5 looks like an amount.
  void doubt_numbered_registers() {
    const Token* numbered = nullptr;
    bool has_named = false;
    for (const WrittenInstruction& one : written_.instructions) {
      for (const Token& reg : one.registers) {
        has_named = has_named || reg.kind == Token::Kind::name;
        if (reg.kind == Token::Kind::number && numbered == nullptr) numbered = &reg;
      }
    }
    if (numbered == nullptr || !has_named) return;
    warn(numbered->span,
         fmt::format("this is read as the register r{0}, not as the number {0}",
                     excerpt(numbered->text)),
         fmt::format(
             "write r{0} for the register; for the number, put a line such as 'a = {0}' on top",
             excerpt(numbered->text)));
  }

  // `add r 5` jumps to 5 where `sub` has two targets, but elsewhere it would add 5.
  void doubt_amounts() {
    const auto& all = written_.instructions;
    const auto add = std::ranges::find(all, "add", &WrittenInstruction::word);
    if (add == all.end() || std::ranges::count(all, "sub", &WrittenInstruction::word) > 0) return;
    warn(add->span, "this adds 1 and jumps: its second operand is not read as an amount",
         "write 'inc' for that; to add more, repeat 'inc r'");
  }

  // In a listing, the same line would be a first value, which an input replaces.
  void doubt_overwritten_inputs(const std::set<std::string>& given) {
    for (const WrittenInstruction& one : written_.instructions) {
      if (!constant_assigned_by(one) || machine_.start != 0) return;
      if (!given.contains(one.registers.front().text)) continue;
      warn(one.span,
           fmt::format(
               "this is read as a statement, not as a first value, so the {} that is given is lost",
               excerpt(one.registers.front().text)),
           "remove it, or write it with another sign than the program's own, such as '='");
    }
  }

 private:
  void warn(const Span& place, std::string message, std::string hint) {
    if (warnings_.size() < limits::errors)
      warnings_.emplace_back(Severity::warning, place, std::move(message), std::move(hint));
  }

  // The one in its label, if that is written.
  std::optional<Integer> number_of(std::size_t index) const {
    const std::vector<Token>& labels = written_.instructions[index].labels;
    return labels.empty() ? std::nullopt : split_number(labels.back().text).second;
  }

  // 0 if no label has a number.
  std::size_t lowest_numbered() const {
    std::optional<std::pair<Integer, std::size_t>> lowest;
    for (std::size_t index = 0; index < written_.instructions.size(); ++index) {
      const std::optional<Integer> number = number_of(index);
      if (number && (!lowest || *number < lowest->first)) lowest = {*number, index};
    }
    return lowest ? lowest->second : 0;
  }

  void warn_of_start(std::size_t other) {
    const bool has_label = !written_.instructions[other].labels.empty();
    const std::string label = excerpt(machine_.instructions[other].label);
    warn(machine_.instructions.front().span,
         has_label
             ? fmt::format(
                   "the machine starts here, on top; to start at {0}, add the line 'start {0}'",
                   label)
             : "the machine starts here, on top; to start below, number the lines and add a "
               "line such as 'start 1'",
         fmt::format("if it does start here, add 'start {}'",
                     excerpt(machine_.instructions.front().label)));
  }

  void doubt_first_number() {
    const Integer first = first_line_number(written_);
    if (first < 2 || first > machine_.instructions.size()) return;
    warn(written_.start.value().span,
         fmt::format("the lines have no numbers, so this makes the first of them {0}; it does not "
                     "start at line {0}",
                     first),
         "to start further down, number the lines");
  }

  bool is_sound_from_zero() const try {
    Machine other = machine_;
    Diagnostics ignored;
    resolve_labels(written_, 0, other, ignored);
    return !find_flaw(other);
  } catch (const Error&) {
    return false;
  }

  const WrittenMachine& written_;
  const Machine& machine_;
  Diagnostics& warnings_;
};

}  // namespace

void add_doubts(const WrittenMachine& written, const Machine& machine,
                const MachineRequest& request, Diagnostics& warnings) {
  Doubter doubter(written, machine, warnings);
  doubter.doubt_start();
  doubter.doubt_numbering();
  doubter.doubt_numbered_registers();
  doubter.doubt_amounts();
  doubter.doubt_overwritten_inputs(request.given_inputs);
}

}  // namespace fractran::counter
