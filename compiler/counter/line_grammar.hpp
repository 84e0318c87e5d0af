// One line of a listing as a row of tokens. Parentheses and commas only part them.
#pragma once

#include <vector>

#include "compiler/counter/token.hpp"

namespace fractran::counter {

struct TokenLine {
  std::vector<Token> tokens;
  // The comment, if it begins with a `;`, without that.
  std::optional<Span> after_semicolon;
};

// Throws Error.
TokenLine parse_tokens(const Span& line);

// The numbers of a line that has only those, in brackets or not, as in `(2, 3, 0, ...)`.
std::vector<Token> parse_tuple(const Span& line);

}  // namespace fractran::counter
