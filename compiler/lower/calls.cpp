#include "compiler/lower/calls.hpp"

#include "compiler/lower/expressions.hpp"
#include "compiler/lower/stacks.hpp"

namespace fractran::lower {
namespace {

using namespace ast;
using RegisterList = std::vector<RegisterId>;

bool is_recursive(const Frame& frame, const Call& call) {
  return call.routine->cycle && call.routine->cycle == frame.body.routine->cycle;
}

// The registers whose values are needed after a call that may enter this body again.
RegisterList live_across(const Frame& frame, const Span& call) {
  const Routine& routine = *frame.body.routine;
  RegisterList live = frame.body.outer_live;
  for (const RegisterId reg : frame.held) {
    const bool is_temporary =
        frame.context.builder.program().registers[reg].kind == ir::Register::Kind::temporary;
    if (!is_temporary || frame.context.builder.may_be_set(reg)) live.push_back(reg);
  }
  const bool may_go_back = frame.loop_depth > 0 || routine.label_count > 0;
  for (const VariableId id : frame.variables) {
    if (may_go_back || routine.variables[id].last_mention > call.end)
      live.push_back(frame.body.registers[id]);
  }
  std::ranges::sort(live);
  live.erase(std::unique(live.begin(), live.end()), live.end());
  return live;
}

RegisterList references_of(const Frame& frame, const Call& call) {
  RegisterList references;
  if (call.routine->is_function) return references;
  for (const Expr& argument : call.arguments)
    references.push_back(frame[std::get<Variable>(argument.node)]);
  return references;
}

// A parameter that is never written needs no copy, as a fn cannot change its caller's registers.
RegisterList copy_arguments(Frame& frame, const Call& call) {
  Expressions expressions(frame);
  RegisterList parameters;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const VariableInfo& parameter = call.routine->variables[i];
    const auto* variable = std::get_if<Variable>(&call.arguments[i].node);
    if (variable != nullptr && !parameter.is_written) {
      parameters.push_back(frame[*variable]);
    } else {
      parameters.push_back(frame.context.new_variable(parameter.name.text()));
      expressions.assign(parameters.back(), call.arguments[i]);
    }
    frame.held.push_back(parameters.back());
  }
  frame.held.resize(frame.held.size() - parameters.size());
  return parameters;
}

void inline_call(Frame& frame, const Call& call, const Span& span, const Terms& targets) {
  Builder& builder = frame.context.builder;
  Body body{call.routine,
            call.routine->is_function ? copy_arguments(frame, call) : references_of(frame, call),
            builder.here(),
            builder.new_state(),
            targets,
            frame.repeats()};
  for (const RegisterId reg : body.registers) builder.mark_set(reg);
  if (is_recursive(frame, call)) {
    body.outer_live = live_across(frame, span);
    body.outer_live.insert(body.outer_live.end(), body.registers.begin(), body.registers.end());
  }
  if (call.routine->is_standard) body.blame = frame.blame(span);
  body.outermost_call =
      frame.body.outermost_call.source != nullptr ? frame.body.outermost_call : call.name;
  builder.enter(body.exit);
  frame.context.queue.push_back(std::move(body));
}

SharedBody& shared_body(Frame& frame, const Call& call, const Span& span) {
  Context& context = frame.context;
  const Routine& routine = *call.routine;
  RegisterList parameters = references_of(frame, call);
  const auto [entry, is_new] =
      context.shared_index.try_emplace({&routine, parameters}, context.shared.size());
  if (!is_new) return context.shared[entry->second];

  if (routine.is_function) {
    for (const Span& name : routine.parameters)
      parameters.push_back(context.new_variable(name.text()));
  }
  for (const RegisterId reg : parameters) context.builder.mark_set(reg);
  const std::string name(routine.name.text());
  SharedBody& shared = context.shared.emplace_back(SharedBody{
      parameters, context.builder.new_register(name + ".caller"),
      context.builder.new_register(name + ".result"), context.builder.new_state(),
      context.builder.new_state(), routine.is_standard ? frame.blame(span) : routine.end});
  context.accumulators.insert(context.accumulators.end(), {shared.marker, shared.result});
  context.queue.push_back({.routine = &routine,
                           .registers = std::move(parameters),
                           .entry = shared.entry,
                           .exit = shared.exit,
                           .targets = {{shared.result}},
                           .repeats = true,
                           .is_shared = true,
                           .outer_live = {shared.marker},
                           .blame = routine.is_standard ? frame.blame(span) : Span()});
  return shared;
}

void call_shared(Frame& frame, const Call& call, const Span& span, const Terms& targets) {
  Context& context = frame.context;
  Builder& builder = context.builder;
  Expressions expressions(frame);
  SharedBody& shared = shared_body(frame, call, span);

  // The parameters may be in use until every argument is known.
  std::vector<Operand> arguments;
  if (call.routine->is_function) {
    for (const Expr& argument : call.arguments)
      arguments.push_back(expressions.owned_operand(argument));
  }
  for (const Operand& argument : arguments) expressions.release(argument);

  const RegisterList saved = is_recursive(frame, call) ? live_across(frame, span) : RegisterList();
  if (!saved.empty() && !context.call_stack) {
    context.call_stack = context.accumulators.emplace_back(builder.new_register("calls"));
  }
  for (const RegisterId reg : saved) push(builder, *context.call_stack, reg);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    builder.clear(shared.parameters[i]);
    context.arithmetic.add(arguments[i], {{shared.parameters[i]}});
  }
  builder.jump(shared.entry, {{shared.marker, shared.returns.size()}});
  builder.enter(shared.returns.emplace_back(builder.new_state()));
  for (auto reg = saved.rbegin(); reg != saved.rend(); ++reg) {
    builder.clear(*reg);
    pop(builder, *context.call_stack, *reg);
  }
  if (call.routine->is_function) context.arithmetic.add({shared.result, true}, targets);
}

bool is_shared(Frame& frame, const Routine& routine) {
  if (routine.cycle) return routine.is_function;
  return routine.call_sites > 1 && frame.context.chooses(Choice::Kind::share_routine, routine.name);
}

}  // namespace

void lower_call(Frame& frame, const Call& call, const Span& span, const Terms& targets) {
  if (is_shared(frame, *call.routine)) {
    call_shared(frame, call, span, targets);
  } else {
    inline_call(frame, call, span, targets);
  }
  // The body is lowered later, but what follows must know that these can be set.
  for (const Term& term : targets) frame.context.builder.mark_set(term.reg);
}

void lower_returns(Context& context) {
  for (const SharedBody& shared : context.shared) {
    context.builder.enter(shared.exit);
    context.builder.set_span(shared.span);
    for (std::size_t index = shared.returns.size(); index-- > 0;) {
      context.builder.branch({{shared.marker, index}}, {}, shared.returns[index]);
    }
  }
}

}  // namespace fractran::lower
