// Reading and writing numbers in the forms of Fractran++. All errors are a RunFailure at `place`.
#pragma once

#include "runtime/engine/machine.hpp"

namespace fractran {

class Input {
 public:
  explicit Input(Console& console) : console_(console) {}

  // Each returns nothing at the end of the input.
  // Skips blanks, and leaves whatever follows the digits.
  std::optional<Integer> integer(const Span& place);
  std::optional<Integer> character(const Span& place);
  std::optional<Factored> number(Form form, const Span& place);

 private:
  std::optional<char> peek();
  char take();
  bool at_line_end();
  [[noreturn]] void reject_word(const Span& place);
  std::optional<Factored> line_of_exponents(Form form, const Span& place);

  Console& console_;
  std::optional<char> peeked_;
  bool has_ended_ = false;
};

std::string character_text(const Integer& code, const Span& place);

// `form` is not Form::debug.
std::string number_text(const Factored& number, Form form, const Span& place);

}  // namespace fractran
