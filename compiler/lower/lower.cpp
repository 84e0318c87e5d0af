#include "compiler/lower/lower.hpp"

#include "compiler/lower/calls.hpp"
#include "compiler/lower/statements.hpp"

namespace fractran {
namespace {

using lower::Context;

// In a larger program the passes could not prove the needless clears needless.
constexpr std::size_t most_spare_clears = 32;

std::vector<RegisterId> declare_interface(Context& context) {
  std::vector<RegisterId> registers;
  ir::Program& program = context.builder.program();
  for (const InterfaceRegister& port : context.source.interface) {
    const RegisterId id = context.builder.new_register(port.shown_name());
    ir::Register& reg = program.registers[id];
    reg.is_input = port.is_input;
    reg.is_output = port.is_output;
    reg.is_bit = port.is_bit;
    reg.prime = port.prime;
    if (port.is_input) context.builder.mark_set(id);
    if (!port.is_output) context.leftovers.push_back(id);
    registers.push_back(id);
  }
  for (const ast::VariableId output : context.source.outputs)
    program.outputs.push_back(registers[output]);
  return registers;
}

void clear_leftovers(Context& context, bool for_optimiser) {
  lower::Builder& builder = context.builder;
  std::vector<RegisterId>& leftovers = context.leftovers;
  if (context.source.halts_in_calls ||
      (for_optimiser && context.accumulators.size() <= most_spare_clears)) {
    leftovers.insert(leftovers.end(), context.accumulators.begin(), context.accumulators.end());
  }
  builder.set_span({});
  builder.enter(context.halt);
  for (const RegisterId reg : leftovers) {
    if (!builder.may_be_set(reg)) continue;
    builder.repeat({{reg}}, {});
    if (!for_optimiser) builder.step({}, {});
  }
  if (!for_optimiser) builder.jump(builder.program().exit);
}

}  // namespace

ir::Program lower_program(const CheckedProgram& source, Plan& plan, bool for_optimiser) {
  Context context(source, plan);
  ir::Program& program = context.builder.program();
  context.halt = for_optimiser ? program.exit : context.builder.new_state();
  context.queue.push_back(
      {&source.main(), declare_interface(context), context.builder.here(), context.halt});
  for (; !context.queue.empty(); context.queue.pop_front()) {
    lower::lower_body(context, std::move(context.queue.front()));
  }
  lower::lower_returns(context);
  for (const auto& [code, reg] : context.kept_characters) {
    program.states[ir::entry].front().give.add(reg, std::int64_t{code});
  }
  clear_leftovers(context, for_optimiser);
  return std::move(program);
}

}  // namespace fractran
