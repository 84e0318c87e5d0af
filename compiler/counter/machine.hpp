// Register machines, or counter machines, as textbooks and courses write them.
//
// A listing has instructions such as `inc r`, each written in one of the forms of forms.hpp. A
// program has assignments, as in LOOP, WHILE and GOTO programs and Davis's S. The readers of
// written.hpp give either as one flat row of instructions, in which the words that open and close a
// block are instructions too. read_machine.cpp numbers the registers and resolves the labels,
// doubts.hpp warns of what could be read in another way, and translate.cpp writes a source.
#pragma once

#include "compiler/machine/translation.hpp"

namespace fractran::counter {

enum class Action {
  statement,  // Runs its code, and goes to `next`.
  take,       // Takes one from its register and goes to `next`, or else goes to `branch`.
  test,       // Goes to `branch` if its code is true, and otherwise to `next`.
  jump,       // Goes to `next`.
  halt,
  // These open a block. Their code is the count or the condition.
  open_loop,
  open_while,
  open_if,
  open_else,
  close,
};

inline bool is_part_of_block(Action action) { return action >= Action::open_loop; }

// In the code of an instruction, each of these stands for the next of its registers.
inline constexpr char register_mark = '$';
inline constexpr std::string_view increment_code = "inc $";
// The output that counts the instructions that are run.
inline constexpr std::string_view count_name = "instructions";

struct Instruction {
  Action action = Action::halt;
  // In the source language.
  std::string code;
  // Indexes of the machine's registers.
  std::vector<std::size_t> registers;
  // Indexes of instructions. One past the last is the halt.
  std::size_t next = 0;
  std::size_t branch = 0;
  // As written, or else its number if it has one.
  std::string label;
  Span span;
};

struct Register {
  std::string name;
  Integer first_value = {};
};

struct Machine {
  // In natural order, in which r2 comes before r10.
  std::vector<Register> registers;
  std::vector<Instruction> instructions;
  std::size_t start = 0;
  std::vector<Span> expectations;
};

// Throws Error.
Machine read_machine(const SourceText& text, const MachineRequest& request, Diagnostics& warnings);

// Whether it is one and is unlike a source, though a listing may have mistakes.
bool looks_like_machine(const SourceText& text);

// Translates the machine to Minsky source, whose places lead back to `text`. Throws Error.
CheckedProgram analyse_machine(const SharedText& text, const MachineRequest& request,
                               Diagnostics& warnings);

}  // namespace fractran::counter
