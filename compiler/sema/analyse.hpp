// From source text to a checked program.
//
// A routine is a proc, a fn or the top level, and the interface is its inputs and outputs. A place
// is a register or an element. modules.hpp and visibility.hpp gather the definitions;
// statements.hpp and expressions.hpp resolve each body in a scope.hpp, once for each of its
// instances.hpp; calls.hpp and mentions.hpp then follow the calls. evaluator.hpp runs the result.
#pragma once

#include "compiler/sema/bit_packing.hpp"
#include "compiler/sema/machine_notes.hpp"
#include "compiler/sema/modules.hpp"
#include "runtime/limits.hpp"

namespace fractran {

// A register that is an input, an output or both.
struct InterfaceRegister {
  Span name;
  bool is_input = false;
  bool is_output = false;
  bool is_bit = false;
  bool is_signed = false;
  std::optional<Integer> prime;
  // What an input is when it is not given.
  Integer first_value = {};
  Shape shape = {};
  // See CheckedProgram::slot_of.
  std::size_t first_slot = 0;
  // Its name outside the program, if the source had to spell that another way.
  std::optional<std::string> outer_name = {};

  std::string shown_name() const { return outer_name.value_or(std::string(name.text())); }
};

struct CheckedProgram {
  const ast::Module& root() const { return modules->back().syntax; }
  const ast::Routine& main() const { return *main_routine; }
  // Those of all modules, the root first.
  std::vector<SharedText> texts() const;
  // The values of main's variables are passed around in one row, with a slot for each element of
  // the interface, and then one for each other variable. This is the variable's first.
  std::size_t slot_of(ast::VariableId variable) const;
  // Those of the outputs, in the order in which they are shown.
  std::vector<std::size_t> output_slots() const;
  // Those of the inputs are the first so many.
  std::size_t input_slots() const {
    return slot_of(static_cast<ast::VariableId>(
        std::ranges::count_if(interface, &InterfaceRegister::is_input)));
  }
  std::size_t interface_slots() const {
    return slot_of(static_cast<ast::VariableId>(interface.size()));
  }

  // Shared, because the trees point into each other and a copy would not.
  std::shared_ptr<const std::deque<LoadedModule>> modules;
  // Every routine that a call refers to.
  std::shared_ptr<const std::deque<ast::Routine>> routines;
  const ast::Routine* main_routine = nullptr;
  // These are the first variables of `main`: the inputs in order, and then the other outputs.
  std::vector<InterfaceRegister> interface;
  // In the order of their declarations.
  std::vector<ast::VariableId> outputs;
  // The constant first values of the registers of used files.
  std::vector<std::pair<ast::VariableId, ast::Expr>> preamble;
  bool halts_in_calls = false;
  bool has_arrays = false;
  BitPacking packing;
  // What counts towards limits::elements, if all the large arrays turn out to be packed.
  std::size_t least_elements = 0;
  std::vector<LargeArray> large_arrays;
  // Only if the source is the translation of a machine.
  std::shared_ptr<const MachineNotes> machine;
  Diagnostics warnings;
  // Statements and operators, with calls expanded.
  std::size_t size = 0;
  std::size_t instruction_limit = 0;
};

struct AnalysisOptions {
  std::size_t instruction_limit = limits::instructions;
  // A `-` in the user's files fails the run where it would stop at 0.
  bool traps_underflow = false;
};

// Throws Error with every mistake that it finds.
CheckedProgram analyse(const SharedText& source, const AnalysisOptions& options = {});

}  // namespace fractran
