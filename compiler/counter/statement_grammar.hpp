// One line of a program of assignments. A block may span lines, so the words that open and close
// one are statements of their own.
#pragma once

#include "compiler/counter/written.hpp"

namespace fractran::counter {

struct Statement {
  // `opener` is a DO or a THEN that does not stand on the line of its LOOP, WHILE or IF.
  enum class Kind { instruction, label, start, opener };

  Kind kind = Kind::instruction;
  // Of a label or a start, `next` is the name.
  WrittenInstruction instruction = {};
};

// Throws Error.
std::vector<Statement> parse_statements(const Span& line);

}  // namespace fractran::counter
