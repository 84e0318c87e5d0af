#include "compiler/counter/labels.hpp"

#include "compiler/counter/forms.hpp"

namespace fractran::counter {
namespace {

// The instructions that are in the same block as one, or in a block within that.
struct Extent {
  std::size_t first;
  std::size_t last;
};

// An END or an ELSE is in the block that it closes, as a label in front of it is.
std::vector<Extent> block_extents(const std::vector<WrittenInstruction>& instructions) {
  std::vector<Extent> blocks{{0, instructions.size()}};
  std::vector<std::size_t> open{0};
  std::vector<std::size_t> block_of;
  for (std::size_t index = 0; index < instructions.size(); ++index) {
    const Action action = instructions[index].action;
    block_of.push_back(open.back());
    if (action == Action::open_else || action == Action::close) {
      blocks[open.back()].last = index;
      open.pop_back();
    }
    if (is_part_of_block(action) && action != Action::close) {
      open.push_back(blocks.size());
      blocks.push_back({index + 1, index + 1});
    }
  }
  block_of.push_back(0);
  std::vector<Extent> extents;
  for (const std::size_t block : block_of) extents.push_back(blocks[block]);
  return extents;
}

class LabelResolver {
 public:
  LabelResolver(const WrittenMachine& written, Diagnostics& warnings)
      : written_(written),
        end_(written.instructions.size()),
        extents_(block_extents(written.instructions)),
        warnings_(warnings) {}

  void resolve(const Integer& first_line, Machine& machine) {
    // It is not plain how the lines of blocks would be counted.
    const bool counts_lines =
        std::ranges::none_of(written_.instructions, is_part_of_block, &WrittenInstruction::action);
    for (std::size_t index = 0; index < end_; ++index) {
      const std::vector<Token>& labels = written_.instructions[index].labels;
      for (const Token& label : labels) define(label, index);
      if (!labels.empty()) {
        machine.instructions[index].label = labels.back().text;
      } else if (counts_lines) {
        table_.add_number(first_line + index, index);
        machine.instructions[index].label = (first_line + index).to_string();
      }
    }
    for (const Token& label : written_.waiting_labels) define(label, end_);
    if (counts_lines)
      last_number_ =
          std::max<Integer>(table_.highest_number(), end_ - (table_.has_number(0) ? 1 : 0));

    for (std::size_t index = 0; index < end_; ++index) {
      const WrittenInstruction& one = written_.instructions[index];
      machine.instructions[index].next = one.next ? target(*one.next, index) : index + 1;
      machine.instructions[index].branch = one.branch ? target(*one.branch, index) : index + 1;
    }
    if (!written_.start) return;
    const std::optional<std::size_t> start = table_.find(*written_.start, "instructions");
    if (!start) reject(*written_.start, "'start' names the first instruction to run");
    machine.start = checked(*written_.start, end_, *start);
  }

 private:
  void define(const Token& label, std::size_t index) {
    const auto [first, is_new] = places_.try_emplace(label.text, label.span);
    if (!is_new) {
      throw Error(Diagnostics{{Severity::error, label.span,
                               fmt::format("the label '{}' is given twice", excerpt(label.text))},
                              {Severity::note, first->second, "it is first given here"}});
    }
    table_.add(label.text, index);
  }

  [[noreturn]] static void reject(const Token& label, const char* hint) {
    throw Error(label.span, fmt::format("no instruction has the label '{}'", excerpt(label.text)),
                hint);
  }

  std::size_t checked(const Token& label, std::size_t from, std::size_t to) const {
    if (from >= extents_[to].first && from <= extents_[to].last) return to;
    throw Error(label.span,
                fmt::format("'{}' is inside a block, which only its LOOP, WHILE or IF can enter",
                            excerpt(label.text)));
  }

  std::size_t target(const Token& label, std::size_t from) {
    using Style = WrittenMachine::Style;
    if (label.kind == Token::Kind::halt) return end_;
    if (const auto found = table_.find(label, "instructions")) return checked(label, from, *found);
    const bool is_past_end = label.kind == Token::Kind::number && last_number_ &&
                             Integer::from_digits(label.text) > *last_number_;
    if (is_past_end || is_halt_word(label) || written_.style == Style::beaver) return end_;
    if (written_.style != Style::davis) reject(label, "to halt, jump to HALT");
    // Davis keeps E for the exit, so any other name may be a slip.
    const std::string stem = lower_case(split_number(label.text).first);
    if (stem != "e" && stem != "exit" && warnings_.size() < limits::errors) {
      warnings_.emplace_back(
          Severity::warning, label.span,
          fmt::format("no instruction has the label '{}', so this jump halts", excerpt(label.text)),
          "if it is meant to, jump to E");
    }
    return end_;
  }

  const WrittenMachine& written_;
  std::size_t end_;
  std::vector<Extent> extents_;
  Diagnostics& warnings_;
  NameTable table_;
  std::map<std::string, Span> places_;
  std::optional<Integer> last_number_;
};

}  // namespace

bool NameTable::add(const std::string& name, std::size_t index) {
  if (!exact_.try_emplace(name, index).second) return false;
  add_alias(lower_case(name), index);
  if (const auto [stem, number] = split_number(name); number) add_number(*number, index);
  return true;
}

void NameTable::add_number(const Integer& number, std::size_t index) {
  add_alias(number.to_string(), index);
  highest_ = std::max(highest_, number);
}

void NameTable::add_alias(const std::string& alias, std::size_t index) {
  std::size_t& known = aliases_.try_emplace(alias, index).first->second;
  if (known != index) known = ambiguous;
}

std::optional<std::size_t> NameTable::find(const Token& name, std::string_view what) const {
  if (const auto found = exact_.find(name.text); found != exact_.end()) return found->second;
  const auto alias = aliases_.find(lower_case(name.text));
  if (alias == aliases_.end()) return std::nullopt;
  if (alias->second == ambiguous)
    throw Error(name.span, fmt::format("'{}' could mean several {}", excerpt(name.text), what));
  return alias->second;
}

bool has_numbered_label(const WrittenMachine& written) {
  const auto is_numbered = [](const Token& label) {
    return split_number(label.text).second.has_value();
  };
  return std::ranges::any_of(written.waiting_labels, is_numbered) ||
         std::ranges::any_of(written.instructions, [&](const WrittenInstruction& one) {
           return std::ranges::any_of(one.labels, is_numbered);
         });
}

const WrittenInstruction* find_jump_to_zero(const WrittenMachine& written) {
  const auto found = std::ranges::find_if(written.instructions, [](const WrittenInstruction& one) {
    return (one.next && one.next->text == "0") || (one.branch && one.branch->text == "0");
  });
  return found != written.instructions.end() ? &*found : nullptr;
}

Integer first_line_number(const WrittenMachine& written) {
  if (has_numbered_label(written)) return 1;
  if (written.start && written.start->kind == Token::Kind::number)
    return Integer::from_digits(written.start->text);
  return find_jump_to_zero(written) != nullptr ? 0 : 1;
}

void resolve_labels(const WrittenMachine& written, const Integer& first_line, Machine& machine,
                    Diagnostics& warnings) {
  LabelResolver(written, warnings).resolve(first_line, machine);
}

}  // namespace fractran::counter
