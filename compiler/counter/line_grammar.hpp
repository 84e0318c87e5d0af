// One line of a register machine as a row of tokens. Parentheses and commas only part them.
#pragma once

#include <string>
#include <vector>

#include "runtime/text/source_text.hpp"

namespace fractran::counter {

struct Token {
  // A `colon` may also be the full stop after a label.
  enum class Kind { name, number, colon, plus, minus, arrow };

  Kind kind = Kind::name;
  Span span;
  // With subscripts as plain digits, and a number without leading zeros.
  std::string text;
};

// Leaves out the comment. Throws Error.
std::vector<Token> parse_tokens(const Span& line);

}  // namespace fractran::counter
