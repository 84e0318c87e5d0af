// The one grammar for every way of writing a fraction list. It yields a flat row of pieces, of
// which unwrap.hpp removes what is round the list, and arrange.hpp makes sense of the rest. All
// throw Error.
#pragma once

#include <vector>

#include "runtime/notation/quantity.hpp"

namespace fractran::notation {

struct Piece {
  enum class Kind {
    fraction,
    number,
    labelled_start,
    separator,
    open,
    close,
    // What may stand round a list.
    head,  // `p =`, `let p: Vec<u32> =`, `Program:` or `(define p`, without its bracket
    word,  // `list`, `Fraction`, `Ratio::new` or `%w`
    quote,
    stop,   // `.` or `:`
    arrow,  // `->`
  };

  bool is_item() const { return kind <= Kind::labelled_start; }

  Kind kind = Kind::number;
  Span span;
  // A number has only the first.
  Quantity above;
  Quantity below;
  // Whether it stands inside the brackets of a list. Set by `arrange`.
  bool is_enclosed = false;
};

using Pieces = std::vector<Piece>;

Pieces parse_pieces(const Span& text);

// A number with + - * ^ and parentheses.
Quantity parse_quantity(const Span& text);
// The same, or a product of powers side by side, such as `2^2 3^1`.
Quantity parse_start(const Span& text);

// Makes a bare number n the fraction n/1.
inline void make_whole_fraction(Piece& number) {
  number.kind = Piece::Kind::fraction;
  number.below = {.span = number.span};
}

// Whether a power is written anywhere in `text`.
bool has_power(const Span& text);

}  // namespace fractran::notation
