// Makes sense of a row of pieces: matches the brackets, finds fractions written as pairs, and
// refuses what could mean two things.
#pragma once

#include "runtime/notation/grammar.hpp"

namespace fractran::notation {

// The fractions and numbers alone, in order. Throws Error.
std::vector<Piece> arrange(std::vector<Piece> pieces);

}  // namespace fractran::notation
