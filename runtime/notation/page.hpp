// What a web page adds to a list that is copied from it, and that must go before any grammar sees
// it.
#pragma once

#include <vector>

#include "runtime/text/source_text.hpp"

namespace fractran::notation {

// The inside of a Markdown fence that holds the whole text, or else the text.
Span inside_fence(const Span& text);

// A wiki's formula is copied twice: as bare digits, and then as `{\displaystyle ...}`. Returns the
// text without the first copies. Throws Error if their numbers are not the formula's.
std::vector<Span> without_formula_echoes(const Span& text);

}  // namespace fractran::notation
