// From written lines to a machine: numbers the registers, and resolves the labels.
#include <map>

#include "compiler/counter/forms.hpp"

namespace fractran::counter {
namespace {

// "r10" is "r" and 10.
std::pair<std::string, std::optional<Integer>> split_number(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  if (digits == name.size()) return {name, std::nullopt};
  return {name.substr(0, digits), Integer::from_digits(name.substr(digits))};
}

std::string register_name(const Token& token) {
  return token.kind == Token::Kind::number ? 'r' + token.text : token.text;
}

class LabelTable {
 public:
  void define(const Token& label, std::size_t instruction) {
    const auto [entry, is_new] = exact_.try_emplace(label.text, instruction, label.span);
    if (!is_new) {
      throw Error(Diagnostics{{Severity::error, label.span,
                               fmt::format("the label '{}' is given twice", excerpt(label.text))},
                              {Severity::note, entry->second.second, "it is first given here"}});
    }
    add_alias(lower_case(label.text), instruction);
    // A book may label its lines I1, I2, ... and yet jump to 2.
    if (const auto [letters, number] = split_number(label.text); number)
      define_number(*number, instruction);
  }

  void define_number(const Integer& number, std::size_t instruction) {
    add_alias(number.to_string(), instruction);
    highest_ = std::max(highest_, number);
  }

  // `end` is the index of the halt after the last instruction.
  std::size_t find(const Token& label, std::size_t end) const {
    if (const auto found = exact_.find(label.text); found != exact_.end())
      return found->second.first;
    const auto alias = aliases_.find(lower_case(label.text));
    if (alias != aliases_.end() && alias->second != ambiguous) return alias->second;
    const std::string shown = excerpt(label.text);
    if (alias != aliases_.end())
      throw Error(label.span, fmt::format("'{}' could mean several instructions", shown));
    if (label.kind == Token::Kind::number &&
        Integer::from_digits(label.text) > std::max<Integer>(highest_, numbered_to(end)))
      return end;
    throw Error(label.span, fmt::format("no instruction has the label '{}'", shown),
                "to halt, jump to a line that says HALT, or to a number past the end");
  }

 private:
  static constexpr std::size_t ambiguous = SIZE_MAX;

  // The last line's number, if lines were numbered in order.
  std::size_t numbered_to(std::size_t count) const {
    return aliases_.contains("0") ? count - 1 : count;
  }

  void add_alias(const std::string& alias, std::size_t instruction) {
    std::size_t& known = aliases_.try_emplace(alias, instruction).first->second;
    if (known != instruction) known = ambiguous;
  }

  std::map<std::string, std::pair<std::size_t, Span>> exact_;
  // Other spellings, which count only if no label is spelt so.
  std::map<std::string, std::size_t> aliases_;
  Integer highest_;
};

// Fills in the names in natural order, and returns the index of each.
std::map<std::string, std::size_t> number_registers(const std::vector<WrittenLine>& lines,
                                                    std::vector<std::string>& names,
                                                    Diagnostics& warnings) {
  std::map<std::string, std::size_t> indexes;
  std::map<std::string, std::string> by_lower_case;
  for (const WrittenLine& line : lines) {
    for (const Token& token : line.registers) {
      const std::string name = register_name(token);
      if (!indexes.try_emplace(name).second) continue;
      names.push_back(name);
      const auto [other, is_new] = by_lower_case.try_emplace(lower_case(name), name);
      if (!is_new) {
        warnings.emplace_back(Severity::warning, token.span,
                              fmt::format("'{}' and '{}' are two different registers",
                                          excerpt(name), excerpt(other->second)));
      }
    }
  }
  std::ranges::sort(names, {}, [](const std::string& name) {
    return std::pair(split_number(lower_case(name)), name);
  });
  for (std::size_t index = 0; index < names.size(); ++index) indexes[names[index]] = index;
  return indexes;
}

// The line without its indent and its `;` comment, if it is an expectation.
std::optional<Span> as_expectation(const Span& line) {
  std::string_view text = line.text();
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (!text.starts_with("expect ")) return std::nullopt;
  return Span::of(*line.source, text.substr(0, text.find(';')));
}

}  // namespace

Machine read_machine(const SourceText& text, Diagnostics& warnings) {
  Machine machine;
  LabelTable labels;
  std::vector<WrittenLine> lines;
  // A label on a line of its own belongs to the next instruction.
  std::optional<Token> label;
  for (std::size_t number = 1; number <= text.line_count(); ++number) {
    const Span whole = Span::of(text, text.line(number));
    if (const std::optional<Span> expectation = as_expectation(whole)) {
      machine.expectations.push_back(*expectation);
      continue;
    }
    WrittenLine line = read_line(whole);
    if (line.label) labels.define(*(label = line.label), lines.size());
    if (!line.kind) continue;
    if (!label) labels.define_number(lines.size() + 1, lines.size());
    machine.instructions.push_back({.kind = *line.kind,
                                    .label = label ? label->text : std::to_string(lines.size() + 1),
                                    .span = line.span});
    label.reset();
    lines.push_back(std::move(line));
  }
  if (lines.empty())
    throw Error(Span{&text}, "there are no instructions here",
                "a register machine has lines such as '1: inc(r, 2)'");

  const std::map<std::string, std::size_t> indexes =
      number_registers(lines, machine.registers, warnings);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const WrittenLine& line = lines[index];
    Instruction& instruction = machine.instructions[index];
    for (const Token& token : line.registers)
      instruction.registers.push_back(indexes.at(register_name(token)));
    instruction.next = line.next ? labels.find(*line.next, lines.size()) : index + 1;
    instruction.branch = line.branch ? labels.find(*line.branch, lines.size()) : index + 1;
  }
  return machine;
}

bool looks_like_machine(const SourceText& text) {
  constexpr std::size_t lines_looked_at = 50;
  std::size_t instructions = 0;
  std::size_t others = 0;
  bool is_unlike_source = false;
  for (std::size_t number = 1;
       number <= text.line_count() && instructions + others < lines_looked_at; ++number) {
    try {
      const WrittenLine line = read_line(Span::of(text, text.line(number)));
      if (!line.kind) continue;
      ++instructions;
      // The source language has `inc r`, `jz r, l` and `halt` too.
      const std::string_view written = line.span.text();
      const bool is_numbered = line.label && line.label->kind == Token::Kind::number;
      is_unlike_source =
          is_unlike_source || is_numbered || written.front() < 'a' || written.ends_with(')');
    } catch (const Error&) {
      others += text.line(number).starts_with("expect ") ? 0U : 1U;
    }
  }
  return is_unlike_source && instructions > 2 * others;
}

}  // namespace fractran::counter
