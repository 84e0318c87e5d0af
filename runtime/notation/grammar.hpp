// The one grammar for every way of writing a fraction list. It yields a flat row of pieces; what
// they mean together is for arrange.hpp to say. Both functions throw Error.
#pragma once

#include <vector>

#include "runtime/notation/quantity.hpp"

namespace fractran::notation {

struct Piece {
  enum class Kind { fraction, number, labelled_start, separator, open, close };

  bool is_item() const { return kind <= Kind::labelled_start; }

  Kind kind = Kind::number;
  Span span;
  // A number has only the first.
  Quantity above;
  Quantity below;
};

std::vector<Piece> parse_pieces(const Span& text);

// A number with + - * ^ and parentheses.
Quantity parse_quantity(const Span& text);

}  // namespace fractran::notation
