#include "compiler/lower/call_stack.hpp"

#include "compiler/lower/places.hpp"
#include "compiler/lower/stacks.hpp"

namespace fractran::lower {
namespace {

RegisterId call_stack(Context& context) {
  if (!context.call_stack)
    context.call_stack = context.accumulators.emplace_back(context.builder.new_register("calls"));
  return context.call_stack.value();
}

// The routine that pushes its parameter, or the one that pops into it. Null if every use is to have
// its own copy, which is quicker but longer.
SharedBody* stack_routine(Context& context, bool pops) {
  if (!context.chooses(Choice::Kind::share_call_stack, {})) return nullptr;
  Builder& builder = context.builder;
  if (!context.call_stack_routines) {
    context.call_stack_routines = context.shared.size();
    const StateId caller = builder.here();
    const RegisterId value = builder.new_register("calls.value");
    const RegisterId marker = builder.new_register("calls.caller");
    for (const auto operation : {push, pop}) {
      const SharedBody& body = context.shared.emplace_back(SharedBody{
          {value}, marker, value, builder.new_state(), builder.new_state(), builder.span()});
      builder.enter(body.entry);
      operation(builder, call_stack(context), value);
      builder.jump(body.exit);
    }
    builder.enter(caller);
  }
  return &context.shared[context.call_stack_routines.value() + (pops ? 1 : 0)];
}

void push_saved(Context& context, RegisterId reg) {
  SharedBody* routine = stack_routine(context, false);
  if (routine == nullptr) return push(context.builder, call_stack(context), reg);
  context.builder.drain({{reg}}, {{routine->result}});
  routine->call(context.builder);
}

void pop_saved(Context& context, RegisterId reg) {
  SharedBody* routine = stack_routine(context, true);
  if (routine == nullptr) return pop(context.builder, call_stack(context), reg);
  routine->call(context.builder);
  context.builder.drain({{routine->result}}, {{reg}});
}

}  // namespace

void save(Context& context, RegisterId reg) {
  Builder& builder = context.builder;
  if (!builder.is_array(reg)) return push_saved(context, reg);
  const RegisterId element = builder.new_temporary();
  for_each_offset(builder, reg, true, [&] {
    builder.load(reg, {{element}});
    push_saved(context, element);
  });
}

void restore(Context& context, RegisterId reg) {
  Builder& builder = context.builder;
  if (!builder.is_array(reg)) {
    builder.clear(reg);
    return pop_saved(context, reg);
  }
  for_each_offset(builder, reg, false, [&] {
    pop_saved(context, builder.array(reg).value);
    builder.store(reg);
  });
}

}  // namespace fractran::lower
