// Gets a program's table from the evaluator, and splits it into parts that share no register.
#pragma once

#include "compiler/expand/expand.hpp"
#include "compiler/synthesis/table.hpp"

namespace fractran::synthesis {

struct Specification {
  // Its registers are the slots of the interface.
  Table table;
  // For each slot, the multiple that has to be taken away before the table applies, or 0.
  SymbolicValues periods;
};

// Nothing if the inputs have more than `most_rows` cases, or if a case reads, prints, fails, takes
// long or has a large result.
std::optional<Specification> tabulate(const CoreProgram& source, std::size_t most_rows);

struct Part {
  Table table;
  // Which of the whole table's registers it has.
  std::vector<std::size_t> registers;
};

std::vector<Part> independent_parts(const Table& table);

}  // namespace fractran::synthesis
