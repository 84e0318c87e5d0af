// Reads a fraction list in any notation.
//
// page.hpp and header.hpp come first. grammar.hpp then makes a flat row of pieces: numbers,
// fractions, brackets and words. unwrap.hpp drops what only surrounds the list, arrange.hpp pairs
// and checks the rest, and whole_numbers.hpp finds the start. JSON and named rules have readers of
// their own.
#pragma once

#include "runtime/program.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

struct ReadOptions {
  // A header can ask for Fractran++ too.
  Dialect dialect = Dialect::fractran;
  // Only decides whether a warning is due.
  bool unreduced = false;
  // With a start from elsewhere, a whole number at the end of a list is a fraction.
  bool start_is_given = false;
  // Published files of one list a line often have a step count after each.
  bool is_batch_line = false;
};

// Both throw Error.
Program read_list(const SharedText& source, const ReadOptions& options, Diagnostics& warnings);
// Reads one part of a text, such as a line, which then has no header.
Program read_list(const Span& text, const ReadOptions& options, Diagnostics& warnings);

// A natural number with + - * ^ and parentheses. Throws Error.
Integer parse_natural(const Span& text);
// The same, but it may be negative.
Integer parse_integer(const Span& text);

}  // namespace fractran
