// The ways in which listings write an instruction.
#pragma once

#include "compiler/counter/line_grammar.hpp"
#include "compiler/counter/written.hpp"

namespace fractran::counter {

// Adds the labels and the instructions of one line. Throws Error.
void read_instructions(std::vector<Token> tokens, WrittenMachine& machine);

bool is_instruction_word(const Token& token);
// As in `HALT` or `end`.
bool is_halt_word(const Token& token);

// Whether a word of an instruction is as likely to be a label, or to begin a comment, as `add` is.
bool is_everyday_word(std::string_view lower_case_word);

}  // namespace fractran::counter
