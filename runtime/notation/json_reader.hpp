// Reads a list from JSON: an array of fractions, or the object that `compile` writes.
#pragma once

#include "runtime/notation/grammar.hpp"
#include "runtime/program.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

bool looks_like_json(std::string_view text);

// Fills in what a header would, and returns the items. Throws Error.
std::vector<Piece> read_json(const Span& text, Program& program, Diagnostics& warnings);

}  // namespace fractran::notation
