// A JSON document as a tree in which every value knows its place, and a number keeps its digits.
#pragma once

#include <string>
#include <vector>

#include "runtime/text/source_text.hpp"

namespace fractran::notation {

struct JsonValue {
  // `natural` is a number of digits alone, however many, and `negative` has a minus before them.
  // `other` is any other number, or a word.
  enum class Kind { string, natural, negative, other, array, object };

  Kind kind;
  // A string with its quotes, or just the opening bracket.
  Span span;
  // A string without its escapes, or the digits.
  std::string text = {};
  // In an object, each key is followed by its value.
  std::vector<JsonValue> elements = {};
};

// Takes linear time. Throws Error.
JsonValue parse_json(const Span& text);

}  // namespace fractran::notation
