#include "compiler/syntax/lexical.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "runtime/text/unicode.hpp"

namespace fractran {
namespace {

// In rising order.
constexpr auto all_keywords = std::to_array<std::string_view>(
    {"and",    "break",  "clear",  "const", "continue", "dec",   "else",  "expect", "fn",   "for",
     "getc",   "halt",   "if",     "in",    "inc",      "input", "jmp",   "jnz",    "jz",   "loop",
     "not",    "or",     "output", "pop",   "print",    "proc",  "push",  "putc",   "read", "reg",
     "repeat", "return", "stack",  "take",  "use",      "where", "while", "write"});
static_assert(std::ranges::is_sorted(all_keywords));

// Removes the escape at the front of `rest`, and returns its character.
char32_t take_escape(const SourceText& source, std::string_view& rest) {
  constexpr std::string_view letters = "ntr0\\'\"";
  constexpr std::array<char32_t, letters.size()> meanings{'\n', '\t', '\r', 0, '\\', '\'', '"'};
  if (const std::size_t found = letters.find(rest[1]); found != std::string_view::npos) {
    rest.remove_prefix(2);
    return meanings[found];
  }
  if (const std::size_t close = rest.find('}');
      rest.starts_with("\\u{") && close != std::string_view::npos) {
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(rest.data() + 3, rest.data() + close, code, 16);
    if (error != std::errc() || end != rest.data() + close || !is_character(code)) {
      throw Error(Span::of(source, rest.substr(0, close + 1)), "this is no Unicode character");
    }
    rest.remove_prefix(close + 1);
    return code;
  }
  throw Error(Span::of(source, rest.substr(0, 1 + sequence_length(rest[1]))), "unknown escape",
              R"(the escapes are \n \t \r \0 \\ \' \" and \u{HEX})");
}

}  // namespace

std::span<const std::string_view> keywords() { return all_keywords; }

bool is_keyword(std::string_view word) { return std::ranges::binary_search(all_keywords, word); }

std::string string_value(const Span& literal) {
  std::string value;
  for (std::string_view rest = literal.text().substr(1, literal.text().size() - 2);
       !rest.empty();) {
    if (rest.front() == '\\') {
      value += to_utf8(take_escape(*literal.source, rest));
    } else {
      value += rest.front();
      rest.remove_prefix(1);
    }
  }
  return value;
}

Integer number_value(const Span& literal) {
  std::string digits = lower_case(literal.text());
  std::erase(digits, '_');
  if (digits.starts_with("0x")) return Integer::from_digits(digits.substr(2), 16);
  return digits.starts_with("0b") ? Integer::from_digits(digits.substr(2), 2)
                                  : Integer::from_digits(digits);
}

std::vector<Integer> code_points(const Span& literal) {
  const std::string text = string_value(literal);
  std::vector<Integer> codes;
  for (std::string_view rest = text; !rest.empty();)
    codes.emplace_back(std::int64_t{take_character(rest).value_or(0)});
  return codes;
}

Integer character_value(const Span& literal) {
  const std::vector<Integer> codes = code_points(literal);
  if (codes.size() != 1) {
    throw Error(literal, "single quotes hold exactly one character", "a string has double quotes");
  }
  return codes.front();
}

Error unknown_statement(const Span& name) {
  const auto nearest = nearest_word(name.text(), {all_keywords.begin(), all_keywords.end()});
  return {name, fmt::format("expected '=', '(' or ':' after '{}'", excerpt(name.text())),
          nearest && name.text().size() > 2 ? fmt::format("did you mean '{}'?", *nearest) : ""};
}

static std::string_view first_word(std::string_view text) {
  const auto end = std::ranges::find_if_not(text, [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
  });
  return text.substr(0, static_cast<std::size_t>(end - text.begin()));
}

bool is_plain_name(std::string_view word) {
  return !word.empty() && first_word(word) == word && !is_keyword(word) &&
         std::isdigit(static_cast<unsigned char>(word.front())) == 0;
}

bool begins_statement(std::string_view line) {
  const std::string_view word = first_word(line);
  if (is_keyword(word)) return word != "not";
  // No end of a range goes on with a name or a number after its first word.
  const std::size_t next = line.find_first_not_of(" \t", word.size());
  if (word == "assert" && next != std::string_view::npos) {
    const std::string_view second = first_word(line.substr(next));
    if (!second.empty() && second != "where" && second != "and" && second != "or") return true;
  }
  line = line.substr(0, line.find_first_of("#;'\""));
  for (std::size_t at = 1; at < line.size(); ++at) {
    const std::string_view before = line.substr(0, at);
    const bool compares = line.substr(at).starts_with("==") || before.ends_with('=') ||
                          before.ends_with('!') ||
                          (before.ends_with('<') && !before.ends_with("<<")) ||
                          (before.ends_with('>') && !before.ends_with(">>"));
    if (line[at] == ':' || (line[at] == '=' && !compares)) return true;
  }
  return false;
}

}  // namespace fractran
