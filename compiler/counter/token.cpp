#include "compiler/counter/token.hpp"

#include <array>

#include "runtime/text/unicode.hpp"

namespace fractran::counter {

std::string plain_character(char32_t code) {
  const auto after = [](char first, char32_t offset) {
    return std::string(1, static_cast<char>(first + static_cast<char>(offset)));
  };
  if (code >= U'₀' && code <= U'₉') return after('0', code - U'₀');
  if (code >= U'ﬀ' && code <= U'ﬄ') return std::array{"ff", "fi", "fl", "ffi", "ffl"}[code - U'ﬀ'];
  // Unicode has A to Z and a to z again for each mathematical font, but for the italic h.
  if (code == U'ℎ') return "h";
  if (code < U'𝐀' || code > U'𝚣') return "";
  const char32_t letter = (code - U'𝐀') % 52;
  return letter < 26 ? after('A', letter) : after('a', letter - 26);
}

Token make_token(Token::Kind kind, const Span& span) {
  std::string text;
  for (std::string_view rest = span.text(); !rest.empty();) {
    const char32_t code = take_character(rest).value();
    text += code < 0x80 ? std::string(1, static_cast<char>(code)) : plain_character(code);
  }
  if (kind == Token::Kind::number)
    text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
  return {kind, span, std::move(text)};
}

std::pair<std::string, std::optional<Integer>> split_number(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  if (digits == name.size()) return {name, std::nullopt};
  return {name.substr(0, digits), Integer::from_digits(name.substr(digits))};
}

}  // namespace fractran::counter
