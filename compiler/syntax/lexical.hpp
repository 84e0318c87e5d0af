// The words and literals of the language.
#pragma once

#include <span>

#include "runtime/number/integer.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

std::span<const std::string_view> keywords();
bool is_keyword(std::string_view word);
// Whether it could be the name of a register.
bool is_plain_name(std::string_view word);

// Decimal, or after `0x` or `0b`.
Integer number_value(const Span& literal);

// These take a literal with its quotes, and throw Error.
std::string string_value(const Span& literal);
std::vector<Integer> code_points(const Span& literal);
Integer character_value(const Span& literal);

// The error for a statement that is only a name.
Error unknown_statement(const Span& name);

// Whether the line begins with a keyword that no expression does, a label or an assignment.
bool begins_statement(std::string_view line);

}  // namespace fractran
