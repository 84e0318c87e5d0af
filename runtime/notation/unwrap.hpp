// Recognises and removes what pages and other languages put round a list: names and labels, quotes,
// constructors, and closing punctuation. What is not known to mean nothing gets a warning or an
// error.
#pragma once

#include "runtime/notation/grammar.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

// Leaves items, separators and brackets. Throws Error.
Pieces unwrap(Pieces pieces, Diagnostics& warnings);

}  // namespace fractran::notation
