#include "compiler/compile.hpp"

#include "compiler/backend/arrays.hpp"
#include "compiler/backend/primes.hpp"
#include "compiler/backend/share_temporaries.hpp"
#include "compiler/expand/expand.hpp"
#include "compiler/lower/lower.hpp"
#include "compiler/machine/labelling.hpp"
#include "compiler/search.hpp"
#include "compiler/synthesis/synthesise.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {
namespace {

// Lowering describes each variable as the source has it, and knows nothing of packing.
void note_packed_arrays(ir::StatementMarks& marks, const ir::Program& program,
                        const BitPacking& packing) {
  for (std::size_t i = 0; i < marks.registers.size(); ++i) {
    StatementMap::Variable& variable = marks.map.variables[i];
    const std::size_t elements = element_count(variable.shape);
    if (variable.shape.empty() || !packing.is_large(elements)) continue;
    const auto array =
        std::ranges::find(program.arrays, marks.registers[i].front(), &ir::Array::whole);
    if (array == program.arrays.end() || array->shape == variable.shape) continue;
    variable.bits = {std::exchange(variable.shape, array->shape), packing.width(elements)};
  }
}

Design textbook_design(const CoreProgram& source, const PassObserver& observer,
                       ir::StatementMarks* marks) {
  Design design;
  design.program = lower_program(source, design.plan, false, marks);
  if (observer) observer("lowering", design.program);
  if (marks != nullptr) {
    note_packed_arrays(*marks, design.program, source.packing);
    skip_empty_states(design.program, *marks);
  } else {
    skip_empty_states(design.program);
  }
  compact(design.program);
  design.layout = lay_out(design.program, backend::Coding::textbook);
  return design;
}

Design optimised_design(const CoreProgram& source, Optimisation level,
                        const PassObserver& observer) {
  Design design;
  if (source.has_packed_arrays && level == Optimisation::balanced) {
    // A search would take most of the time, and save a few fractions of thousands.
    design.program = follow_plan(source, design.plan, {});
    design.layout = lay_out(design.program, backend::Coding::primes);
  } else {
    design = search_designs(source, level == Optimisation::size);
  }
  // The search tries many plans. Only the one that it chose is of interest.
  if (observer) follow_plan(source, design.plan, observer);
  share_temporaries(design.program, design.layout);
  return design;
}

// The fractions do not depend on them.
void add_first_values(Program& program, const CheckedProgram& source) {
  std::map<std::string, Integer> values;
  for (const InterfaceRegister& reg : source.interface) {
    if (!reg.first_value.is_zero()) values[reg.shown_name()] = reg.first_value;
  }
  for (Label& label : program.labels) {
    if (label.role == Role::input && values.contains(label.name))
      label.first_value = values[label.name];
  }
}

Compilation build(const CheckedProgram& source, Optimisation level, const PassObserver& observer,
                  ir::StatementMarks* marks) try {
  const CoreProgram core = expand(source);
  Design design = level == Optimisation::none ? textbook_design(core, observer, marks)
                                              : optimised_design(core, level, observer);
  std::vector<std::string> labels;
  if (source.machine) labels = state_labels(design.program, *source.machine);
  backend::Listing listing = link_arrays(encode(design.program, design.layout, labels));
  std::optional<backend::Listing> circuit;
  if (level != Optimisation::none) circuit = synthesise(core, listing, level == Optimisation::size);
  if (circuit) {
    listing = std::move(*circuit);
    design.program = listing.program;
    if (observer) observer("synthesis", design.program);
  }
  Program program = backend::assign_primes(listing, marks);
  program.sources = source.texts();
  join_signed_labels(program, source);
  add_first_values(program, source);
  if (source.machine) describe_machine(program, *source.machine);
  return {std::move(program), std::move(design.program)};
} catch (const NumberTooLarge& error) {
  throw Error(fmt::format("cannot compile '{}': {}", source.root().source->name(), error.what()));
}

}  // namespace

std::string_view level_flag(Optimisation level) {
  return level == Optimisation::none ? "-O0" : level == Optimisation::balanced ? "-O1" : "-Os";
}

Compilation compile(const CheckedProgram& source, Optimisation level,
                    const PassObserver& observer) {
  return build(source, level, observer, nullptr);
}

Program compile_with_statements(const CheckedProgram& source) {
  ir::StatementMarks marks;
  return build(source, Optimisation::none, {}, &marks).program;
}

}  // namespace fractran
