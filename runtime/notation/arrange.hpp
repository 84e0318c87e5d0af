// Makes sense of a row of pieces: matches the brackets, finds fractions written as pairs, and
// refuses what could mean two things.
#pragma once

#include "runtime/notation/grammar.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

// The fractions and numbers alone, in order. Throws Error.
Pieces arrange(Pieces pieces, Diagnostics& warnings);

}  // namespace fractran::notation
