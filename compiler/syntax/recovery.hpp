// What lets the parser go on after a syntax error.
#pragma once

#include "runtime/text/diagnostic.hpp"

namespace fractran {

// Where to go on after an error at `offset` in the statement that `rest` begins with: at the end of
// that statement, or at a `{` that begins its block, or at a `}` that ends the block around it.
std::uint32_t resumption_point(const Span& rest, std::uint32_t offset);

// Adds the error, with a hint if it looks like a habit from another language. Throws GivenUp once
// they are too many to be of use.
void note_syntax_error(const Error& error, const Span& rest, Diagnostics& errors);

// Ends the parse at once. It is no Error, so that nothing recovers from it.
struct GivenUp {};

}  // namespace fractran
