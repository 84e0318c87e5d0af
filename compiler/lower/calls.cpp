#include "compiler/lower/calls.hpp"

#include "compiler/lower/call_stack.hpp"
#include "compiler/lower/places.hpp"

namespace fractran::lower {
namespace {

using namespace ast;
using RegisterList = std::vector<RegisterId>;

// Stands in a list of references for a parameter that is a copy.
constexpr RegisterId no_reference = UINT32_MAX;

// The parameter gets the value of its argument. `origin` gets its last value back.
struct Copy {
  std::size_t position;
  std::optional<Location> origin;
};

class CallLowering {
 public:
  CallLowering(Frame& frame, const Call& call, const Span& span, const Terms& targets)
      : frame_(frame),
        context_(frame.context),
        builder_(context_.builder),
        expressions_(frame),
        places_(frame),
        call_(call),
        routine_(*call.routine),
        span_(span),
        targets_(targets) {}

  void expand_in_place() {
    RegisterList parameters = references(true);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i] == no_reference) {
        parameters[i] =
            frame_.held.emplace_back(context_.new_variable(routine_.parameters[i].text()));
        expressions_.reset(parameters[i]);
        copy_argument(i, parameters[i]);
      } else {
        frame_.held.push_back(parameters[i]);
      }
    }
    for (const RegisterId reg : parameters) expressions_.release({reg, false});
    Body body{&routine_, parameters,      builder_.here(), builder_.new_state(),
              targets_,  frame_.repeats()};
    for (const RegisterId reg : parameters) builder_.mark_set(reg);
    if (is_recursive()) {
      body.outer_live = live_across();
      body.outer_live.insert(body.outer_live.end(), parameters.begin(), parameters.end());
      // An array that is a parameter was declared outside the recursion.
      std::erase_if(body.outer_live, [&](RegisterId reg) {
        return builder_.is_array(reg) && std::ranges::count(parameters, reg) > 0;
      });
      body.handed_on = frame_.body.handed_on;
    }
    if (routine_.is_standard) body.blame = frame_.blame(span_);
    body.outermost_call =
        frame_.body.outermost_call.source != nullptr ? frame_.body.outermost_call : call_.name;
    body.statement = builder_.statement();
    builder_.enter(body.exit);
    context_.queue.push_back(std::move(body));
    copy_back(parameters);
  }

  void jump_to_shared_body() {
    const RegisterList bound = references(false);
    SharedBody& shared = shared_body(bound);
    // The parameters may be in use until every argument is known, and again once the call is over.
    RegisterList carriers(bound.size());
    for (std::size_t i = 0; i < bound.size(); ++i) {
      if (bound[i] == no_reference)
        copy_argument(i, carriers[i] = expressions_.new_accumulator().reg);
    }
    for (const Copy& copy : copies_) expressions_.release({carriers[copy.position], true});

    const RegisterList saved = is_recursive() ? live_across() : RegisterList();
    for (const RegisterId reg : saved) save(context_, reg);
    for (const Copy& copy : copies_) {
      builder_.clear(shared.parameters[copy.position]);
      builder_.drain({{carriers[copy.position]}}, {{shared.parameters[copy.position]}});
    }
    shared.call(builder_);
    for (const Copy& copy : copies_) {
      if (copy.origin)
        builder_.drain({{shared.parameters[copy.position]}}, {{carriers[copy.position]}});
    }
    std::for_each(saved.rbegin(), saved.rend(), [&](RegisterId reg) { restore(context_, reg); });
    if (routine_.is_function) context_.arithmetic.add({shared.result, true}, targets_);
    copy_back(carriers);
  }

 private:
  bool is_recursive() const {
    return routine_.cycle && routine_.cycle == frame_.body.routine->cycle;
  }

  // The register or array that each parameter is bound to, if it is no copy. A fn cannot change its
  // caller's registers, so `in_place` it needs no copy of one that it does not write.
  RegisterList references(bool in_place) {
    RegisterList bound;
    for (std::size_t i = 0; i < call_.arguments.size(); ++i) {
      const Expr& argument = call_.arguments[i];
      const VariableInfo& parameter = routine_.variables[i];
      const auto* variable = std::get_if<Variable>(&argument.node);
      const bool is_reference =
          routine_.is_function ? in_place && !parameter.is_written : !parameter.is_copied;
      const bool is_array =
          argument.table() || (variable != nullptr && builder_.is_array(frame_[*variable]));
      bound.push_back(is_array                              ? places_.array_of(argument)
                      : variable != nullptr && is_reference ? frame_[*variable]
                                                            : no_reference);
    }
    return bound;
  }

  // `into` is 0 before.
  void copy_argument(std::size_t position, RegisterId into) {
    const Expr& argument = call_.arguments[position];
    const Variable* variable = variable_in(argument);
    if (routine_.is_function || !routine_.variables[position].is_written || variable == nullptr) {
      expressions_.add(argument, {{into}});
      copies_.push_back({position, std::nullopt});
      return;
    }
    const auto* element = std::get_if<Place>(&argument.node);
    const Location origin = places_.locate(element != nullptr ? *element : Place{*variable});
    places_.add_value(origin, {{into}});
    copies_.push_back({position, origin});
  }

  void copy_back(const RegisterList& last_values) {
    for (const auto& [position, origin] : copies_) {
      if (!origin) continue;
      places_.move_into(*origin, last_values[position]);
      places_.forget(*origin);
    }
  }

  // The registers and arrays whose values are needed after a call that may enter this body again.
  RegisterList live_across() const {
    const Routine& caller = *frame_.body.routine;
    RegisterList live = frame_.body.outer_live;
    for (const RegisterId reg : frame_.held) {
      const bool is_temporary =
          builder_.program().registers[reg].kind == ir::Register::Kind::temporary;
      if (!builder_.is_array(reg) && (!is_temporary || builder_.may_be_set(reg)))
        live.push_back(reg);
    }
    const bool may_go_back = frame_.loop_depth > 0 || caller.label_count > 0;
    for (const VariableId id : frame_.variables) {
      const VariableInfo& variable = caller.variables[id];
      const bool is_returned =
          id < caller.parameters.size() && !caller.is_function && variable.is_written;
      const bool is_own_array = variable.is_array && id >= caller.parameters.size();
      const bool is_needed = may_go_back || is_returned || variable.last_mention > span_.end;
      if (builder_.is_array(frame_.body.registers[id]) ? is_own_array : is_needed)
        live.push_back(frame_.body.registers[id]);
    }
    // The callee shares these, and has to find them as they are.
    std::erase_if(live, [&](RegisterId reg) {
      return context_.is_global(reg) || std::ranges::count(frame_.body.handed_on, reg) > 0;
    });
    std::ranges::sort(live);
    live.erase(std::unique(live.begin(), live.end()), live.end());
    return live;
  }

  SharedBody& shared_body(const RegisterList& bound) {
    const auto [entry, is_new] =
        context_.shared_index.try_emplace({&routine_, bound}, context_.shared.size());
    if (!is_new) return context_.shared[entry->second];

    RegisterList parameters = bound;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (bound[i] == no_reference)
        parameters[i] = context_.new_variable(routine_.parameters[i].text());
      builder_.mark_set(parameters[i]);
    }
    const std::string name(routine_.name.text());
    const Span blame = routine_.is_standard ? frame_.blame(span_) : Span();
    SharedBody& shared = context_.shared.emplace_back(
        SharedBody{parameters, builder_.new_register(name + ".caller"),
                   builder_.new_register(name + ".result"), builder_.new_state(),
                   builder_.new_state(), routine_.is_standard ? blame : routine_.end});
    context_.accumulators.insert(context_.accumulators.end(), {shared.marker, shared.result});
    context_.queue.push_back({.routine = &routine_,
                              .registers = std::move(parameters),
                              .entry = shared.entry,
                              .exit = shared.exit,
                              .targets = {{shared.result}},
                              .repeats = true,
                              .is_shared = true,
                              .outer_live = {shared.marker},
                              .handed_on = bound,
                              .blame = blame});
    return shared;
  }

  Frame& frame_;
  Context& context_;
  Builder& builder_;
  Expressions expressions_;
  Places places_;
  const Call& call_;
  const Routine& routine_;
  const Span& span_;
  const Terms& targets_;
  std::vector<Copy> copies_;
};

bool is_shared(Frame& frame, const Routine& routine) {
  if (routine.cycle) return routine.must_be_shared;
  return routine.call_sites > 1 && frame.context.chooses(Choice::Kind::share_routine, routine.name);
}

}  // namespace

void lower_call(Frame& frame, const Call& call, const Span& span, const Terms& targets) {
  CallLowering lowering(frame, call, span, targets);
  if (is_shared(frame, *call.routine)) {
    lowering.jump_to_shared_body();
  } else {
    lowering.expand_in_place();
  }
  // The body is lowered later, but what follows must know that these can be set.
  for (const Term& term : targets) frame.context.builder.mark_set(term.reg);
  for (const VariableId id : call.routine->globals)
    frame.context.builder.mark_set(frame.context.globals[id]);
}

void lower_returns(Context& context) {
  context.builder.set_statement(ir::no_statement);
  for (const SharedBody& shared : context.shared) {
    context.builder.enter(shared.exit);
    context.builder.set_span(shared.span);
    for (std::size_t index = shared.returns.size(); index-- > 0;) {
      context.builder.branch({{shared.marker, index}}, {}, shared.returns[index]);
    }
  }
}

}  // namespace fractran::lower
