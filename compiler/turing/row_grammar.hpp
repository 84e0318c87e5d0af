// A line of a Turing machine's file, as fields or as a setting.
#pragma once

#include <optional>

#include "runtime/text/source_text.hpp"

namespace fractran::turing {

// Blanks or commas part them. Brackets round them all, an arrow and a comment are left out.
std::vector<Span> parse_fields(const Span& line);

struct Setting {
  enum class Kind { start, tape, blank };

  Kind kind = Kind::start;
  Span value;
};

// As in `start q1`, `tape: 1011` or `blank = B`.
std::optional<Setting> parse_setting(const Span& line);

}  // namespace fractran::turing
