// The ways in which the five styles write an instruction.
#pragma once

#include "compiler/counter/line_grammar.hpp"
#include "compiler/counter/machine.hpp"

namespace fractran::counter {

// One line, with its names not yet resolved. It may hold only a label, or nothing.
struct WrittenLine {
  std::optional<Token> label;
  std::optional<Instruction::Kind> kind;
  std::vector<Token> registers;
  // Where these are missing, the machine goes on with the next instruction.
  std::optional<Token> next;
  std::optional<Token> branch;
  Span span;
};

// Throws Error.
WrittenLine read_line(const Span& line);

}  // namespace fractran::counter
