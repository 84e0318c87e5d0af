#include "compiler/lower/calls.hpp"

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
      if (parameters[i] != no_reference) continue;
      parameters[i] = context_.new_variable(routine_.variables[i].register_name());
      expressions_.reset(parameters[i]);
      copy_argument(i, parameters[i]);
    }
    Body body{&routine_, parameters,      builder_.here(), builder_.new_state(),
              targets_,  frame_.repeats()};
    for (const RegisterId reg : parameters) builder_.mark_set(reg);
    if (is_ours()) body.blame = frame_.blame(span_);
    body.outermost_call =
        frame_.body.outermost_call.source != nullptr ? frame_.body.outermost_call : call_.name;
    body.statement = builder_.statement();
    builder_.enter(body.exit);
    context_.queue.push_back(std::move(body));
    copy_back(parameters);
  }

  void call_shared_body() {
    const RegisterList bound = references(false);
    const SharedBody& shared = shared_body(bound);
    // The parameters may be in use until every argument is known, and again once the call is over.
    RegisterList carriers(bound.size());
    for (std::size_t i = 0; i < bound.size(); ++i) {
      if (bound[i] == no_reference)
        copy_argument(i, carriers[i] = expressions_.new_accumulator().reg);
    }
    ir::Call call{shared.id, {}, builder_.here()};
    for (const auto& [position, origin] : copies_)
      call.arguments.push_back(
          {carriers[position], shared.parameters[position], origin.has_value()});
    ir::CallGraph& graph = context_.call_graph;
    builder_.call(static_cast<ir::CallId>(graph.calls.size()));
    graph.calls.push_back(std::move(call));
    ++graph.subroutines[shared.id].call_count;
    if (routine_.is_function) context_.arithmetic.add({shared.result, true}, targets_);
    copy_back(carriers);
  }

 private:
  // The register or array that each parameter is bound to, if it is no copy. A core fn is given no
  // register that it could change, so `in_place` it needs no copy of one that it does not write.
  RegisterList references(bool in_place) {
    RegisterList bound;
    for (std::size_t i = 0; i < call_.arguments.size(); ++i) {
      const Expr& argument = call_.arguments[i];
      const VariableInfo& parameter = routine_.variables[i];
      const auto* variable = std::get_if<Variable>(&argument.node);
      const bool is_reference =
          parameter.is_reference ||
          (routine_.is_function ? in_place && !parameter.is_written : !parameter.is_copied);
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

  const SharedBody& shared_body(const RegisterList& bound) {
    const auto [entry, is_new] = context_.shared_bodies.try_emplace({&routine_, bound});
    SharedBody& shared = entry->second;
    if (!is_new) return shared;

    shared.parameters = bound;
    for (std::size_t i = 0; i < bound.size(); ++i) {
      if (bound[i] == no_reference)
        shared.parameters[i] = context_.new_variable(routine_.variables[i].register_name());
      builder_.mark_set(shared.parameters[i]);
    }
    const std::string name(routine_.name.text());
    const RegisterId marker = builder_.new_register(name + ".caller");
    shared.result = builder_.new_register(name + ".result");
    context_.accumulators.insert(context_.accumulators.end(), {marker, shared.result});

    const Span blame = is_ours() ? frame_.blame(span_) : Span();
    ir::Subroutine subroutine{builder_.new_state(), builder_.new_state(), marker};
    subroutine.end = is_ours() ? blame : routine_.end;
    describe_interface(subroutine, shared, bound);
    context_.queue.push_back({.routine = &routine_,
                              .registers = shared.parameters,
                              .entry = subroutine.entry,
                              .exit = subroutine.exit,
                              .targets = {{shared.result}},
                              .repeats = true,
                              .is_shared = true,
                              .blame = blame});
    shared.id = context_.call_graph.subroutines.size();
    context_.call_graph.subroutines.push_back(std::move(subroutine));
    return shared;
  }

  // Whether the user did not write the routine, so that its code is blamed on the call.
  bool is_ours() const { return routine_.is_standard || context_.source.machine != nullptr; }

  void describe_interface(ir::Subroutine& subroutine, const SharedBody& shared,
                          const RegisterList& bound) const {
    for (std::size_t i = 0; i < bound.size(); ++i) {
      if (bound[i] == no_reference) {
        subroutine.copies.push_back(shared.parameters[i]);
      } else if (routine_.variables[i].is_used || !builder_.is_array(bound[i])) {
        // A register that is only passed on may still be copied, which borrows it. An array never
        // is, and as sema lets any array stand for an unused parameter, it may be one that has to
        // be saved.
        subroutine.shared.push_back(bound[i]);
      }
    }
    for (const VariableId id : routine_.globals) subroutine.shared.push_back(context_.globals[id]);
    if (routine_.is_function) subroutine.shared.push_back(shared.result);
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
  if (routine.cycle || routine.must_be_shared) return routine.must_be_shared;
  return routine.call_sites > 1 && frame.context.chooses(Choice::Kind::share_routine, routine.name);
}

}  // namespace

void lower_call(Frame& frame, const Call& call, const Span& span, const Terms& targets) {
  CallLowering lowering(frame, call, span, targets);
  if (is_shared(frame, *call.routine)) {
    lowering.call_shared_body();
  } else {
    lowering.expand_in_place();
  }
  // The body is lowered later, but what follows must know that these can be set.
  for (const Term& term : targets) frame.context.builder.mark_set(term.reg);
  for (const VariableId id : call.routine->globals)
    frame.context.builder.mark_set(frame.context.globals[id]);
}

}  // namespace fractran::lower
