// Reads a fraction list in any notation.
#pragma once

#include "runtime/program.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

struct ReadOptions {
  // A header can ask for Fractran++ too.
  Dialect dialect = Dialect::fractran;
  // These two only decide which warnings are due.
  bool unreduced = false;
  bool start_is_given = false;
};

// Both throw Error.
Program read_list(const SharedText& source, const ReadOptions& options, Diagnostics& warnings);
// Reads one part of a text, such as a line, which then has no header.
Program read_list(const Span& text, const ReadOptions& options, Diagnostics& warnings);

// A natural number with + - * ^ and parentheses. Throws Error.
Integer parse_natural(const Span& text);

}  // namespace fractran
