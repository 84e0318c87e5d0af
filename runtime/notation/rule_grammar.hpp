// The lines of Devine Lu Linvega's notation of named rules, as they are written.
#pragma once

#include <optional>
#include <vector>

#include "runtime/number/integer.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran::notation {

// `name`, `name.7`, `name^2` or `name.7^2`.
struct NamedPower {
  // With its quotes, if it has any.
  std::string name;
  Span name_span;
  std::optional<Integer> prime;
  Integer exponent = 1;
  Span span;
};

struct RuleLine {
  enum class Kind { rule, declaration, start };

  Kind kind = Kind::start;
  // A rule's fraction, or the number after `AC`.
  std::optional<Span> number;
  // What the arrows part. Only a rule has more than one: it turns each into the next.
  std::vector<std::vector<NamedPower>> sides;
  Span span;
};

// Throws Error.
std::vector<RuleLine> parse_rule_lines(const Span& text);

}  // namespace fractran::notation
