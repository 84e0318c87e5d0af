#include "runtime/notation/page.hpp"

#include <algorithm>

#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view decimal_digits = "0123456789";

std::string_view without_outer_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

// One in a comment does not count.
std::size_t find_formula(std::string_view text) {
  constexpr std::string_view marks = "{#/%;";
  for (std::size_t at = text.find_first_of(marks); at != nowhere;
       at = text.find_first_of(marks, at + 1)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("{\\displaystyle") || rest.starts_with("{\\textstyle")) return at;
    const bool begins_line = at == 0 || text[at - 1] == '\n';
    if (rest.starts_with('#') || rest.starts_with("// ") ||
        (begins_line && (rest[0] == '%' || rest[0] == ';')))
      at = text.find('\n', at);
    if (rest.starts_with("/*")) at = text.find("*/", at);
    if (at == nowhere) break;
  }
  return nowhere;
}

// Up to the brace that closes the one at the front, or all of it.
std::string_view braced_front(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == '{') {
      ++depth;
    } else if (text[i] == '}' && --depth == 0) {
      return text.substr(0, i + 1);
    }
  }
  return text;
}

// Where the echo of `formula` begins in the text before it, if that ends in the same digits.
std::size_t find_echo(std::string_view before, std::string_view formula) {
  std::size_t begin = before.size();
  for (auto byte = formula.rbegin(); byte != formula.rend(); ++byte) {
    if (decimal_digits.find(*byte) == nowhere) continue;
    begin = before.substr(0, begin).find_last_of(decimal_digits);
    if (begin == nowhere || before[begin] != *byte) return nowhere;
  }
  const std::string_view echo = before.substr(begin);
  const bool splits_number = begin > 0 && decimal_digits.find(before[begin - 1]) != nowhere;
  if (splits_number || echo.find('\\') != nowhere) return nowhere;
  // Its opening brackets stand before its first digit.
  const auto count = [&](std::string_view brackets) {
    return std::ranges::count_if(echo, [&](char byte) { return brackets.find(byte) != nowhere; });
  };
  for (auto unopened = count(")]}") - count("([{"); unopened > 0 && begin != nowhere; --unopened)
    begin = before.substr(0, begin).find_last_of("([{");
  if (begin == nowhere || formula.find('=') == nowhere) return begin;
  // So does the name in `P = (...)`.
  const std::string_view lead = without_outer_blanks(before.substr(0, begin));
  if (!lead.ends_with('=')) return begin;
  const std::string_view named = without_outer_blanks(lead.substr(0, lead.size() - 1));
  const std::string_view name = named.substr(named.find_last_of(" \t\n") + 1);
  return formula.find(name) != nowhere ? static_cast<std::size_t>(name.data() - before.data())
                                       : begin;
}

// Several numbers and no fraction are nothing that a list could be.
bool is_bare_digits(std::string_view text) {
  if (text.find_first_of("/\\%:=^*#") != nowhere) return false;
  const std::size_t first_end =
      text.find_first_not_of(decimal_digits, text.find_first_of(decimal_digits));
  return text.find_first_of(decimal_digits, first_end) != nowhere;
}

}  // namespace

Span inside_fence(const Span& text) {
  const std::string_view whole = without_outer_blanks(text.text());
  const std::size_t first_end = whole.find('\n');
  if (first_end == nowhere || !(whole.starts_with("```") || whole.starts_with("~~~"))) return text;
  const std::string_view fence = whole.substr(0, whole.find_first_not_of(whole.front()));
  const std::size_t last_begin = whole.rfind('\n');
  const std::string_view inside = whole.substr(first_end, last_begin - first_end);
  const bool is_one_block =
      without_outer_blanks(whole.substr(last_begin)) == fence && inside.find(fence) == nowhere;
  // After the opening fence only the name of a language may stand.
  return is_one_block && whole.substr(0, first_end).find('/') == nowhere
             ? Span::of(*text.source, inside)
             : text;
}

std::vector<Span> without_formula_echoes(const Span& text) {
  std::vector<Span> parts;
  std::string_view rest = text.text();
  if (rest.find("style") == nowhere) return {text};
  std::size_t searched = 0;
  for (std::size_t offset = 0; (offset = find_formula(rest.substr(searched))) != nowhere;) {
    const std::string_view before = rest.substr(searched, offset);
    const std::string_view formula = braced_front(rest.substr(searched + offset));
    const std::size_t echo = find_echo(before, formula);
    if (echo == nowhere && is_bare_digits(before)) {
      throw Error(
          Span::of(*text.source, without_outer_blanks(before)),
          "these digits are not those of the formula after them",
          "this seems to be copied from a wiki page; keep only the part in {\\displaystyle ...}");
    }
    if (echo < before.size()) {
      parts.push_back(Span::of(*text.source, rest.substr(0, searched + echo)));
      rest.remove_prefix(searched + offset);
      searched = formula.size();
    } else {
      searched += offset + formula.size();
    }
  }
  parts.push_back(Span::of(*text.source, rest));
  return parts;
}

}  // namespace fractran::notation
