// The lines of a listing: its start and first values, and then its instructions.
#include <fmt/ranges.h>

#include "compiler/counter/forms.hpp"

namespace fractran::counter {
namespace {

bool is_word(const Token& token, std::initializer_list<std::string_view> words) {
  return token.kind == Token::Kind::name && std::ranges::count(words, lower_case(token.text)) > 0;
}

bool is_number(const Token& token) { return token.kind == Token::Kind::number; }

bool gives_value(const Token& token) {
  return token.kind == Token::Kind::assign || token.text == ":";
}

// What follows the first word of a line such as `.start at 0` or `registers: 0 4`, if it has one of
// these.
std::span<const Token> after_word(std::span<const Token> tokens,
                                  std::initializer_list<std::string_view> words) {
  if (!tokens.empty() && tokens[0].text == ".") tokens = tokens.subspan(1);
  if (tokens.size() < 2 || !is_word(tokens[0], words)) return {};
  return tokens.subspan(
      tokens.size() > 2 && (gives_value(tokens[1]) || is_word(tokens[1], {"at"})) ? 2 : 1);
}

// Of `r1 = 4, r2 = 5` or `registers 0 4`. There are none if the line says anything else.
std::vector<FirstValue> first_values_in(std::span<const Token> tokens) {
  std::vector<FirstValue> values;
  const std::span<const Token> numbers = after_word(tokens, {"registers", "regs"});
  if (!numbers.empty() && std::ranges::all_of(numbers, is_number)) {
    for (const Token& number : numbers) {
      values.push_back({{Token::Kind::number, number.span, std::to_string(values.size())},
                        Integer::from_digits(number.text)});
    }
    return values;
  }
  if (!numbers.empty()) tokens = numbers;
  for (; tokens.size() >= 3; tokens = tokens.subspan(3)) {
    if (tokens[0].kind != Token::Kind::name || !gives_value(tokens[1]) || !is_number(tokens[2]))
      break;
    values.push_back({tokens[0], Integer::from_digits(tokens[2].text)});
  }
  return tokens.empty() ? values : std::vector<FirstValue>();
}

// A comment may be anything at all.
TokenLine tokens_in_comment(const Span& comment) try {
  return parse_tokens(comment);
} catch (const Error&) {
  return {};
}

bool reads_as_instruction(const Span& comment) try {
  WrittenMachine other;
  read_instructions(tokens_in_comment(comment).tokens, other);
  if (other.instructions.empty()) return false;
  // Leave alone remarks such as `add one` and `the end`.
  const WrittenInstruction& first = other.instructions.front();
  const std::string_view text = comment.text().substr(0, first.span.end - comment.begin);
  const bool has_signs = text.find_first_of("(:0123456789") != std::string_view::npos;
  return has_signs || (first.labels.empty() && !is_everyday_word(first.word));
} catch (const Error&) {
  return false;
}

bool has_assignment(const Span& comment) {
  return comment.text().find(":=") != std::string_view::npos ||
         comment.text().find("<-") != std::string_view::npos;
}

// A line that has only numbers.
struct Tuple {
  Span span;
  std::vector<Token> numbers;
  // That of the next instruction.
  std::size_t index;
};

std::string first_values_hint(const std::vector<Token>& numbers) {
  constexpr std::size_t most_shown = 3;
  std::vector<std::string> from_one;
  for (std::size_t i = 0; i < std::min(numbers.size(), most_shown); ++i)
    from_one.push_back(fmt::format("r{} = {}", i + 1, excerpt(numbers[i].text)));
  return fmt::format("name the registers, as in '{}', or as in 'r0 = {}' if they count from 0",
                     fmt::join(from_one, ", "), excerpt(numbers.front().text));
}

[[noreturn]] void reject_tuple(const Tuple& tuple) {
  throw Error(tuple.span, "these seem to be first values, but courses differ on the first register",
              first_values_hint(tuple.numbers));
}

class ListingReader {
 public:
  WrittenMachine read(std::span<const Span> lines) && {
    for (const Span& line : lines) read_line(line);
    // A program may begin as a listing does, with `x := 3` or `GOTO M2`.
    const auto has_register = [](const WrittenInstruction& one) { return !one.registers.empty(); };
    if (assignment_ && std::ranges::none_of(machine_.instructions, has_register))
      throw Error(*assignment_, "this sets a register, but no instruction has one");
    if (machine_.instructions.empty()) throw Error(lines.front(), "there are no instructions here");
    if (lone_numbers_.size() == 1) check_lone_number(lone_numbers_.front());
    for (const Tuple& tuple : lone_numbers_) {
      if (is_bracketed(tuple) && labels_at(tuple.index).size() > 1) reject_tuple(tuple);
    }
    return std::move(machine_);
  }

 private:
  static bool is_bracketed(const Tuple& tuple) { return tuple.span.text().starts_with('('); }

  void read_line(const Span& line) {
    if (const Tuple tuple{line, parse_tuple(line), machine_.instructions.size()};
        !tuple.numbers.empty()) {
      const bool could_be_label = is_bracketed(tuple) || line.text().front() <= '9';
      if (tuple.numbers.size() > 1 || !could_be_label) reject_tuple(tuple);
      lone_numbers_.push_back(tuple);
    }
    TokenLine parsed = parse_tokens(line);
    if (!read_start(parsed.tokens) && !read_first_values(line, parsed))
      read_instructions(parsed.tokens, machine_);
    if (!parsed.after_semicolon) return;
    const Span& comment = *parsed.after_semicolon;
    // `GOTO M2; M1: x := 1` is a program's, but `halt ; x := 1` has only a remark.
    const bool touches = line.source->text()[comment.begin - 2] != ' ';
    if (touches && has_assignment(comment) && !assignment_) assignment_ = line;
    if (has_warned_of_comment_ || !reads_as_instruction(comment)) return;
    has_warned_of_comment_ = true;
    machine_.warnings.emplace_back(
        Severity::warning, Span{comment.source, comment.begin - 1, comment.end},
        "this is read as a comment, not as an instruction, as it follows a ';'",
        "to run it, put it on a line of its own; if it is a comment, begin it with '#'");
  }

  // `start halt` is a label and an instruction, so a label such as `H` needs `start at H`.
  bool read_start(std::span<const Token> tokens) {
    const std::span<const Token> label = after_word(tokens, {"start", "begin", "entry"});
    if (label.size() != 1 || !label[0].is_operand()) return false;
    if (is_halt_word(label[0]) && !is_word(tokens[tokens.size() - 2], {"at"})) return false;
    machine_.set_start(label[0]);
    return true;
  }

  // Leaves in `parsed` whatever follows the last of them.
  bool read_first_values(const Span& line, TokenLine& parsed) {
    std::vector<FirstValue> values = first_values_in(parsed.tokens);
    if (values.empty()) return false;
    if (!machine_.instructions.empty() || !machine_.waiting_labels.empty())
      throw Error(line, "first values come before the first instruction and its label");
    if (!assignment_) assignment_ = line;
    while (!values.empty()) {
      machine_.first_values.insert(machine_.first_values.end(), values.begin(), values.end());
      if (!parsed.after_semicolon) break;
      // Only as far as the next `;` is parsed, so that a long line is gone through once.
      const Span rest = *parsed.after_semicolon;
      const std::size_t length = std::min(rest.text().find(';'), rest.text().size() - 1) + 1;
      TokenLine next = tokens_in_comment(Span::of(*rest.source, rest.text().substr(0, length)));
      values = first_values_in(next.tokens);
      if (next.after_semicolon) next.after_semicolon->end = rest.end;
      if (!values.empty()) parsed = std::move(next);
    }
    return true;
  }

  const std::vector<Token>& labels_at(std::size_t index) const {
    return index < machine_.instructions.size() ? machine_.instructions[index].labels
                                                : machine_.waiting_labels;
  }

  // The only `(4)` or `4` on a line of its own is a label if the machine treats it as one.
  void check_lone_number(const Tuple& tuple) {
    const Token& number = tuple.numbers.front();
    bool is_target = false;
    bool has_likes = false;
    for (const WrittenInstruction& one : machine_.instructions) {
      for (const std::optional<Token>& target : {one.next, one.branch})
        is_target = is_target || (target && target->text == number.text);
      for (const Token& label : one.labels)
        has_likes = has_likes || (label.closes_list && label.span.begin != number.span.begin);
    }
    const bool is_first = tuple.index == 0;
    if (has_likes || (is_target && !is_first)) return;
    if (is_bracketed(tuple) && !(is_target && number.text == "1")) reject_tuple(tuple);
    machine_.warnings.emplace_back(Severity::warning, number.span,
                                   "this is read as a label, not as a first value",
                                   fmt::format("put ':' after a label; for a first value, {}",
                                               first_values_hint(tuple.numbers)));
  }

  WrittenMachine machine_;
  std::vector<Tuple> lone_numbers_;
  // The first line that could be a program's.
  std::optional<Span> assignment_;
  bool has_warned_of_comment_ = false;
};

}  // namespace

WrittenMachine read_listing(std::span<const Span> lines) { return ListingReader().read(lines); }

}  // namespace fractran::counter
