#include "runtime/text/unicode.hpp"

#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <iterator>

namespace fractran {
namespace {

namespace utf = boost::locale::utf;

template <class Unit>
std::optional<std::string> from_wide(std::string_view bytes, bool big_endian) {
  constexpr std::size_t width = sizeof(Unit);
  if (bytes.size() % width != 0) return std::nullopt;
  std::basic_string<Unit> units(bytes.size() / width, 0);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::size_t shift = 8 * (big_endian ? width - 1 - i % width : i % width);
    units[i / width] |= static_cast<Unit>(char32_t{static_cast<unsigned char>(bytes[i])} << shift);
  }
  std::string text;
  for (auto at = units.begin(); at != units.end();) {
    const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.end());
    if (!is_character(code)) return std::nullopt;
    text += to_utf8(code);
  }
  return text;
}

std::optional<std::string> from_marked_wide(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide<char32_t>(bytes, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide<char32_t>(bytes, true);
  if (bytes.starts_with("\xFF\xFE")) return from_wide<char16_t>(bytes, false);
  if (bytes.starts_with("\xFE\xFF")) return from_wide<char16_t>(bytes, true);
  return std::string(bytes);
}

}  // namespace

bool is_character(std::int64_t code) {
  return code >= 0 && code <= 0x10FFFF && utf::is_valid_codepoint(static_cast<char32_t>(code));
}

std::string to_utf8(char32_t code) {
  std::string text;
  utf::utf_traits<char>::encode(code, std::back_inserter(text));
  return text;
}

std::optional<char32_t> take_character(std::string_view& text) {
  const char* at = text.data();
  const utf::code_point code = utf::utf_traits<char>::decode(at, text.data() + text.size());
  if (!is_character(code)) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(at - text.data()));
  return code;
}

std::size_t sequence_length(char lead) {
  return static_cast<std::size_t>(1 + std::max(0, utf::utf_traits<char>::trail_length(lead)));
}

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, utf::utf_traits<char>::is_lead));
}

bool is_plain_ascii(std::string_view bytes) {
  // A list may have a gigabyte, so eight bytes are tested at once. Adding 0x80 - n to each sets the
  // top bit of those that are at least n.
  constexpr std::uint64_t each = 0x0101010101010101U;
  const auto is_plain = [](char byte) {
    return byte == '\t' || byte == '\n' || (byte >= ' ' && byte <= '~');
  };
  for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    const std::uint64_t strays = word | (word + each) | ~(word + (0x80 - ' ') * each);
    if ((strays & 0x80 * each) != 0 && !std::ranges::all_of(bytes.substr(0, sizeof word), is_plain))
      return false;
  }
  return std::ranges::all_of(bytes, is_plain);
}

bool needs_code_page(std::string_view bytes) {
  if (has_wide_mark(bytes)) return false;
  while (!bytes.empty() && take_character(bytes)) {
  }
  return !bytes.empty();
}

bool has_wide_mark(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
         bytes.starts_with("\0\0\xFE\xFF"sv);
}

std::optional<std::string> normalise_text(std::string_view bytes) {
  const std::optional<std::string> narrow = from_marked_wide(bytes);
  if (!narrow) return std::nullopt;
  std::string_view rest = *narrow;
  while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
  // DOS editors end a file with Ctrl-Z.
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);

  std::string text;
  text.reserve(rest.size());
  while (!rest.empty()) {
    const auto byte = static_cast<unsigned char>(rest.front());
    if (byte == '\r') {
      rest.remove_prefix(rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1);
      text += '\n';
    } else if (byte < 0x80) {
      text += rest.front();
      rest.remove_prefix(1);
    } else if (const std::optional<char32_t> code = take_character(rest)) {
      text += to_utf8(*code);
    } else {
      text += to_utf8(byte);
      rest.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace fractran
