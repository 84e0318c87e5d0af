// UTF-8, and the encodings that files arrive in.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fractran {

bool is_character(std::int64_t code);

// `code` is a character.
std::string to_utf8(char32_t code);

// Removes the first character of `text`, which is not empty. On bad UTF-8 it removes nothing.
std::optional<char32_t> take_character(std::string_view& text);

// How many bytes the sequence that starts with `lead` has; 1 for a byte that starts none.
std::size_t sequence_length(char lead);

std::size_t count_characters(std::string_view text);

// Whether `normalise_text` would have to read some of it as Latin-1.
bool needs_code_page(std::string_view bytes);

// Valid UTF-8 with \n line ends and no byte-order mark. Bytes that are not UTF-8 are read as
// Latin-1. Returns nothing for broken UTF-16 or UTF-32.
std::optional<std::string> normalise_text(std::string_view bytes);

// Whether they begin with the byte-order mark of UTF-16 or UTF-32.
bool has_wide_mark(std::string_view bytes);

// Whether it has only printable ASCII, tabs and \n, so that it is normal as it stands.
bool is_plain_ascii(std::string_view bytes);

}  // namespace fractran
