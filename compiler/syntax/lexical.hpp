// The words and literals of the language.
#pragma once

#include <span>

#include "runtime/number/integer.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

std::span<const std::string_view> keywords();
bool is_keyword(std::string_view word);

// Both take a literal with its quotes, and throw Error.
std::string string_value(const Span& literal);
Integer character_value(const Span& literal);

// The error for a statement that is only a name.
Error unknown_statement(const Span& name);

}  // namespace fractran
