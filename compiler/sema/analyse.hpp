// From source text to a checked program.
#pragma once

#include "compiler/sema/modules.hpp"
#include "runtime/limits.hpp"

namespace fractran {

// A register that is an input, an output or both.
struct InterfaceRegister {
  Span name;
  bool is_input = false;
  bool is_output = false;
  bool is_bit = false;
  std::optional<Integer> prime;
  // Its name outside the program, if the source had to spell that another way.
  std::optional<std::string> outer_name = {};

  std::string shown_name() const { return outer_name.value_or(std::string(name.text())); }
};

struct CheckedProgram {
  const ast::Module& root() const { return modules->back().syntax; }
  const ast::Routine& main() const { return root().main; }
  // Those of all modules, the root first.
  std::vector<SharedText> texts() const;

  // Shared, because the trees point into each other and a copy would not.
  std::shared_ptr<const std::deque<LoadedModule>> modules;
  // These are the first variables of `main`: the inputs in order, and then the other outputs.
  std::vector<InterfaceRegister> interface;
  // In the order of their declarations.
  std::vector<ast::VariableId> outputs;
  bool halts_in_calls = false;
  // Statements and operators, with calls expanded.
  std::size_t size = 0;
  std::size_t instruction_limit = 0;
};

// Throws Error with every mistake that it finds.
CheckedProgram analyse(const SharedText& source,
                       std::size_t instruction_limit = limits::instructions);

}  // namespace fractran
