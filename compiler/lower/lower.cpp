#include "compiler/lower/lower.hpp"

#include "compiler/lower/linking.hpp"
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
    reg.is_variable = true;
    reg.prime = port.prime;
    if (port.is_input) context.builder.mark_set(id);
    if (!port.is_output && port.shape.empty()) context.leftovers.push_back(id);
    registers.push_back(id);
  }
  for (const ast::VariableId output : context.source.outputs)
    program.outputs.push_back(registers[output]);
  return registers;
}

// A routine may be lowered, and may run, before the declaration of a register that it mentions.
void declare_globals(Context& context) {
  lower::Builder& builder = context.builder;
  const std::vector<ast::VariableInfo>& variables = context.source.main().variables;
  context.globals = declare_interface(context);
  context.globals.resize(variables.size());
  for (ast::VariableId id = 0; id < variables.size(); ++id) {
    const ast::VariableInfo& variable = variables[id];
    const bool is_port = id < context.source.interface.size();
    if (!is_port && !variable.is_shared) continue;
    const std::string name = variable.register_name();
    const bool is_array = variable.type.is_array();
    if (!is_port)
      context.globals[id] = is_array ? builder.new_register(name) : context.new_variable(name);
    builder.set_span(variable.name);
    if (is_array) builder.make_array(context.globals[id], variable.type.shape);
  }
  builder.set_span({});
}

void clear_arrays(lower::Builder& builder) {
  for (std::size_t number = 0; number < builder.program().arrays.size(); ++number) {
    const RegisterId whole = builder.program().arrays[number].whole;
    const bool is_table = !builder.array(whole).constants.empty();
    if (!is_table && builder.may_be_set(whole) && !builder.program().registers[whole].is_output)
      lower::clear_array(builder, whole);
  }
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
  clear_arrays(builder);
  if (for_optimiser && context.halt != builder.program().exit)
    builder.fall_into(builder.program().exit);
  for (const RegisterId reg : leftovers) {
    if (!builder.may_be_set(reg)) continue;
    builder.repeat({{reg}}, {});
    if (!for_optimiser) builder.step({}, {});
  }
  if (!for_optimiser) builder.jump(builder.program().exit);
}

}  // namespace

ir::Program lower_program(const CoreProgram& source, Plan& plan, bool for_optimiser,
                          ir::StatementMarks* marks) {
  Context context(source, plan);
  context.marks = marks;
  ir::Program& program = context.builder.program();
  context.halt = for_optimiser && !source.has_arrays ? program.exit : context.builder.new_state();
  declare_globals(context);
  context.queue.push_back({&source.main(), context.globals, context.builder.here(), context.halt});
  for (; !context.queue.empty(); context.queue.pop_front()) {
    lower::Statements(context, std::move(context.queue.front())).lower_all();
  }
  if (marks != nullptr) note_lost_values(program, context.call_graph, *marks);
  lower::link_calls(context);
  for (const auto& [code, reg] : context.kept_characters) {
    program.states[ir::entry].front().give.add(reg, std::int64_t{code});
  }
  clear_leftovers(context, for_optimiser);
  return std::move(program);
}

}  // namespace fractran
