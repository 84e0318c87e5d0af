#include "compiler/expand/packing.hpp"

#include "compiler/expand/packer.hpp"
#include "compiler/sema/reporter.hpp"

namespace fractran::expansion {
namespace {

// Sema has counted each large array as if it were packed.
void count_unpacked_arrays(const CoreProgram& core, const std::set<VariableKey>& packed) {
  if (core.large_arrays.empty()) return;
  std::set<std::pair<SpanKey, std::size_t>> unpacked;
  for (const ast::Routine& routine : *core.routines) {
    for (ast::VariableId id = 0; id < routine.variables.size(); ++id) {
      const ast::VariableInfo& variable = routine.variables[id];
      if (variable.type.is_array() && !packed.contains({&routine, id}))
        unpacked.emplace(key_of(variable.name), element_count(variable.type.shape));
    }
  }
  std::size_t total = core.least_elements;
  for (const LargeArray& array : core.large_arrays) {
    if (!unpacked.contains({key_of(array.name), array.elements})) continue;
    total += array.elements - BitPacking().registers(array.elements);
    if (total > limits::elements) throw Error(Diagnostics{too_many_elements(array.sizes)});
  }
}

}  // namespace

void pack_bits(std::deque<ast::Routine>& routines, CoreProgram& core) {
  const std::set<VariableKey> packed = packable_arrays(core);
  count_unpacked_arrays(core, packed);
  if (packed.empty()) return;
  core.has_packed_arrays = true;

  std::size_t longest = 0;
  for (const auto& [routine, id] : packed)
    longest = std::max(longest, element_count(routine->variables[id].type.shape));
  std::vector<ast::Routine*> users;
  for (ast::Routine& routine : routines) users.push_back(&routine);
  BitAccess access(routines, core.packing, longest);
  for (ast::Routine* routine : users) Packer(*routine, core.main(), packed, access).rewrite_body();

  // Until now, the shapes had to be those of the source.
  for (ast::Routine* routine : users) {
    for (ast::VariableId id = 0; id < routine->variables.size(); ++id) {
      if (!packed.contains({routine, id})) continue;
      ast::VariableInfo& array = routine->variables[id];
      array.type.shape = {core.packing.registers(element_count(array.type.shape))};
      array.own_name = array.register_name() + ".bits";
    }
  }
}

}  // namespace fractran::expansion
