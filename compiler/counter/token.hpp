// A word, a number or a sign in a register machine.
#pragma once

#include <optional>

#include "runtime/number/integer.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran::counter {

struct Token {
  // A `colon` may also be the full stop after a label, and `assign` is any of `=`, `:=` and `<-`.
  // `halt` is a target that no label can stand for.
  enum class Kind { name, number, colon, plus, minus, arrow, assign, halt };

  bool is_operand() const { return kind == Kind::name || kind == Kind::number; }
  bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }

  Kind kind = Kind::name;
  Span span;
  // A name is in ASCII, and a number has no leading zeros.
  std::string text;
  // Whether a `(` follows it, or a `)`.
  bool opens_list = false;
  bool closes_list = false;
};

Token make_token(Token::Kind kind, const Span& span);

// The ASCII for a letter or digit that is typeset: a subscript, a ligature, or one in a formula's
// own font. It is empty for any other character.
std::string plain_character(char32_t code);

// "r10" is "r" and 10.
std::pair<std::string, std::optional<Integer>> split_number(const std::string& name);

}  // namespace fractran::counter
