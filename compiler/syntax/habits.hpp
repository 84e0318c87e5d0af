// Hints for habits from C, Python and assembly.
#pragma once

#include <string>

#include "runtime/text/source_text.hpp"

namespace fractran {

// For a word of another language, or one of ours in capitals. Empty if none fits.
std::string hint_for_word(std::string_view word);

// For a syntax error at `offset` in the statement that `rest` begins with. Empty if none fits.
std::string hint_for_statement(const Span& rest, std::uint32_t offset);

// Whether a `//` comment reads as the rest of an expression, as it would in Python.
bool reads_as_division(const Span& comment);

inline constexpr const char* division_hint = "'/' divides and rounds down; '//' begins a comment";

}  // namespace fractran
