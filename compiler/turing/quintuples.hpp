// A table of quintuples: `state read write move next`, one a row.
#pragma once

#include <span>

#include "runtime/tape.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::turing {

// Its states are in the order of their first rules, and then come those without any. `blank` is a
// spelling of the blank beside the usual ones. Throws Error.
TuringTable read_quintuples(std::span<const Span> rows, const std::optional<Span>& blank,
                            Diagnostics& warnings);

// The digit of a character, if it is the blank or one of the symbols.
std::optional<std::size_t> find_symbol(const TapeSymbols& symbols, std::string_view character);
// The same, but a new character is added. Throws Error.
std::size_t add_symbol(TapeSymbols& symbols, const Span& character);

}  // namespace fractran::turing
