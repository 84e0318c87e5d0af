// A machine as it is written, with its names not yet resolved, and the reader of each style.
#pragma once

#include <span>

#include "compiler/counter/machine.hpp"
#include "compiler/counter/token.hpp"
#include "compiler/machine/lines.hpp"

namespace fractran::counter {

struct WrittenInstruction {
  Action action = Action::halt;
  std::string code = {};
  std::vector<Token> registers = {};
  // Where these are missing, the machine goes on with the next instruction.
  std::optional<Token> next = {};
  std::optional<Token> branch = {};
  Span span = {};
  // Its first word in lower case, or the sign of an assignment.
  std::string word = {};
  std::vector<Token> labels = {};
};

// The 3 of `x := 3`.
std::optional<Integer> constant_assigned_by(const WrittenInstruction& instruction);

struct FirstValue {
  // A number stands for the register of that number.
  Token reg;
  Integer value;
};

struct WrittenMachine {
  // The last two halt on a jump to any label that they do not have.
  enum class Style { listing, program, davis, beaver };

  // It gets the labels that are waiting.
  void add(WrittenInstruction instruction) {
    instruction.labels = std::exchange(waiting_labels, {});
    instructions.push_back(std::move(instruction));
  }
  // Throws Error if there is one already.
  void set_start(const Token& label);

  Style style = Style::listing;
  std::vector<WrittenInstruction> instructions;
  // In the end, those after the last instruction.
  std::vector<Token> waiting_labels;
  std::optional<Token> start;
  std::vector<FirstValue> first_values;
  Diagnostics warnings;
};

// All throw Error.

// In whichever style it is. It has some code.
WrittenMachine read_written(const MachineLines& text);

WrittenMachine read_listing(std::span<const Span> lines);
// Its blocks are not matched yet.
WrittenMachine read_statements(const MachineLines& text);
// Settles which IF has an END, and checks that every block has one.
void match_blocks(WrittenMachine& program);
// The busy beaver community's line, as in 0+B_0-B*. Nothing if the lines are in another style.
std::optional<WrittenMachine> read_beaver(std::span<const Span> lines);

}  // namespace fractran::counter
