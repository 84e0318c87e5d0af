// From the names of jumps to the indexes of instructions.
#pragma once

#include "compiler/counter/written.hpp"

namespace fractran::counter {

// A name finds itself. Failing that it finds the one name that differs only in case, and a number
// finds the one that ends in it: a book may label its lines I1, I2, ... and yet jump to 2.
class NameTable {
 public:
  // False if it is there already.
  bool add(const std::string& name, std::size_t index);
  // Only a number finds this one.
  void add_number(const Integer& number, std::size_t index);

  // Throws Error if it could be several.
  std::optional<std::size_t> find(const Token& name, std::string_view what) const;
  bool has_number(const Integer& number) const { return aliases_.contains(number.to_string()); }
  const Integer& highest_number() const { return highest_; }

 private:
  static constexpr std::size_t ambiguous = SIZE_MAX;

  void add_alias(const std::string& alias, std::size_t index);

  std::map<std::string, std::size_t> exact_;
  std::map<std::string, std::size_t> aliases_;
  Integer highest_;
};

bool has_numbered_label(const WrittenMachine& written);
// The first jump to 0, if there is one.
const WrittenInstruction* find_jump_to_zero(const WrittenMachine& written);

// The number of the first instruction, as those without labels are counted.
Integer first_line_number(const WrittenMachine& written);

// Fills in the start, and the label and the targets of each instruction. Throws Error.
void resolve_labels(const WrittenMachine& written, const Integer& first_line, Machine& machine,
                    Diagnostics& warnings);

}  // namespace fractran::counter
