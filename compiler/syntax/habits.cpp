#include "compiler/syntax/habits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/syntax/lexical.hpp"

namespace fractran {
namespace {

struct Habit {
  // Parted by blanks.
  std::string_view spellings;
  std::string_view hint;
};

constexpr auto foreign_words = std::to_array<Habit>({
    {"goto jump bra", "write 'jmp label'"},
    {"jez je jeq beq beqz bz brz jzero", "to jump if a register is 0, write 'jz r, label'"},
    {"jne jnez bne bnez bnz brnz", "to jump if a register is not 0, write 'jnz r, label'"},
    {"jzdec decjz deb", "write 'if take r { ... } else { ... }'"},
    {"def function func fun void sub",
     "write 'fn name(x) { return ... }' for a value, or 'proc name(x) { ... }'"},
    {"let var unsigned auto val bool register", "declare a register with 'reg x = 0'"},
    {"int long signed", "declare a register with 'reg x = 0', or a signed one with 'reg x: int'"},
    {"elif elsif elseif", "write 'else if'"},
    {"import include require from using", "write 'use math', or 'use \"file.minsky\"'"},
    {"mov set", "write 'x = y'"},
    {"clr zero", "write 'clear r'"},
    {"hlt exit stop quit", "write 'halt'"},
    {"end endif endwhile fi done then do", "a block goes in braces: 'while x { ... }'"},
    {"printf println puts echo cout", "write 'print \"x = \", x'"},
    {"range", "write 'for i in 0..<n', with 'step' if needed"},
    {"global nonlocal", "a proc sees the top-level registers without being told"},
    {"true false", "write 'true' and 'false' in lower case"},
    {"xor", "'use logic' has xor(a, b), and 'use bits' has bit_xor(a, b)"},
    {"assert", "write 'assert EXPR'; it takes no message"},
    {"mod div", "write '%' for the remainder, and '/' for the quotient"},
});

// The error is on the mark, or just after it.
constexpr auto foreign_marks = std::to_array<Habit>({
    {"++", "write 'inc i' or 'i += 1'"},
    {"--", "write 'dec i' or 'i -= 1'"},
    {"**", "write a power with '^'"},
    {":= <-", "assign with '='"},
    {"/* */", "a comment runs from '#' or '//' to the end of the line"},
    {"<> =/= !==", "write '!='"},
    {"===", "compare with '=='"},
    {"!", "write 'not'"},
    {"?", "write 'A if COND else B'"},
    {"~", "the bit operators take naturals, so there is no complement; subtract from a mask"},
    {"^=", "'^' is a power; for exclusive or, 'use bits' and write 'x = bit_xor(x, y)'"},
});

constexpr std::string_view word_bytes =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

template <class Test>
std::string_view first_hint(std::span<const Habit> habits, const Test& fits) {
  for (auto [spellings, hint] : habits) {
    while (!spellings.empty()) {
      const std::string_view spelling = spellings.substr(0, spellings.find(' '));
      if (fits(spelling)) return hint;
      spellings.remove_prefix(std::min(spelling.size() + 1, spellings.size()));
    }
  }
  return "";
}

std::string_view leading_word(std::string_view text) {
  return text.substr(0, text.find_first_not_of(word_bytes));
}

bool begins_with_digit(std::string_view text) {
  return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

std::string hint_for_mark(std::string_view text, std::size_t offset) {
  const auto is_here = [&](std::string_view mark) {
    for (std::size_t back = 0; back < mark.size() && back <= offset; ++back) {
      if (text.substr(offset - back).starts_with(mark))
        return !text.substr(offset).starts_with("!=") || mark != "!";
    }
    return false;
  };
  return std::string(first_hint(foreign_marks, is_here));
}

// As in `1e6`, where `offset` is at the `e`.
std::string hint_for_exponent(std::string_view text, std::size_t offset) {
  const std::size_t begin = text.substr(0, offset).find_last_not_of("0123456789") + 1;
  const std::string_view tail = leading_word(text.substr(offset));
  if (begin == offset || tail.size() < 2 || (tail[0] != 'e' && tail[0] != 'E') ||
      !begins_with_digit(tail.substr(1)))
    return "";
  const std::string_view mantissa = text.substr(begin, offset - begin);
  return fmt::format("write {}10^{}", mantissa == "1" ? "" : excerpt(mantissa) + " * ",
                     excerpt(tail.substr(1)));
}

}  // namespace

std::string hint_for_word(std::string_view word) {
  const std::string lowered = lower_case(word);
  if (lowered != word && is_keyword(lowered))
    return fmt::format("keywords are in lower case: '{}'", lowered);
  if (word == "true" || word == "false") return "";
  return std::string(
      first_hint(foreign_words, [&](std::string_view spelling) { return spelling == lowered; }));
}

std::string hint_for_statement(const Span& rest, std::uint32_t offset) {
  const std::string_view text = rest.source->text();
  const std::string_view line = rest.text().substr(0, rest.text().find('\n'));
  const std::string_view first_word = leading_word(line);
  const std::string_view after_first =
      line.substr(std::min(line.find_first_not_of(' ', first_word.size()), line.size()));
  // A name that is being assigned to is the user's own.
  const bool is_assigned = after_first.substr(0, 2).find('=') != std::string_view::npos;
  for (const std::string& hint : {hint_for_mark(text, offset), hint_for_exponent(text, offset),
                                  is_assigned ? "" : hint_for_word(first_word),
                                  hint_for_word(leading_word(text.substr(offset)))}) {
    if (!hint.empty()) return hint;
  }
  if (begins_with_digit(first_word) && after_first.starts_with(':'))
    return fmt::format("a label is a name, such as 'L{}:'", excerpt(first_word));
  if (first_word.starts_with('j') && begins_with_digit(text.substr(offset)))
    return "a label is a name, such as 'L1'";
  if (first_word == "for" &&
      (after_first.starts_with('(') || line.find("range(") != std::string_view::npos))
    return hint_for_word("range");
  if (first_word == "const" && text.substr(offset).starts_with(':'))
    return "a constant has no type: it is signed if its value is";
  if (text.substr(offset).starts_with(':')) return hint_for_word("end");
  const std::size_t slashes = line.find("//");
  return slashes != std::string_view::npos && rest.begin + slashes < offset &&
                 reads_as_division(Span::of(*rest.source, line.substr(slashes)))
             ? division_hint
             : "";
}

// Operands and operators have to take turns, and every name has to stand elsewhere in the code
// above.
bool reads_as_division(const Span& comment) {
  constexpr std::size_t furthest_look_back = 4000;
  const std::size_t look_back = std::min<std::size_t>(comment.begin, furthest_look_back);
  const std::string_view above =
      comment.source->text().substr(comment.begin - look_back, look_back);
  const auto is_known = [&](std::string_view name) {
    for (std::size_t at = above.find(name); at != std::string_view::npos;
         at = above.find(name, at + 1)) {
      const bool begins_word = at == 0 || word_bytes.find(above[at - 1]) == std::string_view::npos;
      if (begins_word && leading_word(above.substr(at)) == name) return !is_keyword(name);
    }
    return false;
  };
  std::string_view rest = comment.text().substr(2);
  rest = rest.substr(0, rest.find_first_of("#;{}"));
  bool wants_operand = true;
  while (!rest.empty()) {
    const std::string_view word = leading_word(rest);
    const std::size_t marks = std::min(rest.find_first_not_of("+-*/%^<>=!&|,"), rest.size());
    if (!word.empty()) {
      if (!std::exchange(wants_operand, false) || !(begins_with_digit(word) || is_known(word)))
        return false;
    } else if (marks > 0) {
      if (std::exchange(wants_operand, true) || rest.substr(0, marks) == "=") return false;
    } else if (rest.front() == '(' || rest.front() == '[') {
      wants_operand = true;
    } else if (std::string_view(" \t)]").find(rest.front()) == std::string_view::npos) {
      return false;
    }
    rest.remove_prefix(std::max<std::size_t>({word.size(), marks, 1}));
  }
  return !wants_operand;
}

}  // namespace fractran
