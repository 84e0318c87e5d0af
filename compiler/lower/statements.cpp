#include "compiler/lower/statements.hpp"

#include "compiler/lower/calls.hpp"
#include "compiler/lower/stacks.hpp"
#include "runtime/assert.hpp"

namespace fractran::lower {

using namespace ast;

void Statements::lower_all() {
  const Routine& routine = *frame_.body.routine;
  frame_.body.registers.resize(routine.variables.size());
  for (std::size_t i = 0; i < routine.label_count; ++i) labels_.push_back(builder_.new_state());
  builder_.set_call(frame_.body.outermost_call);
  builder_.set_statement(frame_.body.statement);
  builder_.enter(frame_.body.entry);
  lower(routine.body);
  builder_.jump(frame_.body.exit);
}

void Statements::lower(const Block& block) {
  const std::size_t outer_variables = frame_.variables.size();
  const Span outer_span = builder_.span();
  const std::uint32_t outer_statement = builder_.statement();
  for (auto statement = block.begin(); statement != block.end(); ++statement) {
    span_ = statement->span;
    builder_.set_span(frame_.blame(span_));
    if (!statement->is_continuation && !std::holds_alternative<ast::Label>(statement->node))
      marker_.mark(span_);
    const auto* first = std::get_if<Assign>(&statement->node);
    const auto* second =
        statement + 1 != block.end() ? std::get_if<Assign>(&statement[1].node) : nullptr;
    if (first != nullptr && second != nullptr &&
        expressions_.assign_by_one_division(*first, *second)) {
      ++statement;
    } else {
      std::visit([&](const auto& node) { lower(node); }, statement->node);
    }
  }
  builder_.set_statement(outer_statement);
  leave_scope(outer_variables);
  if (outer_span.source != nullptr) builder_.set_span(outer_span);
}

// A register is cleared where it is declared, and at the halt. Doing it here may save both.
void Statements::leave_scope(std::size_t outer_variables) {
  for (; frame_.variables.size() > outer_variables; frame_.variables.pop_back()) {
    const VariableId id = frame_.variables.back();
    if (builder_.is_array(frame_.body.registers[id])) continue;
    if (frame_.repeats() &&
        context_.chooses(Choice::Kind::clear_on_leaving, frame_.body.routine->variables[id].name)) {
      builder_.clear(frame_.body.registers[id]);
    }
  }
}

RegisterId Statements::declare(const Variable& variable) {
  if (info(variable).is_shared) return frame_[variable];
  return frame_.body.registers[variable.id] = context_.new_variable(info(variable).register_name());
}

void Statements::declare_array(const Variable& variable) {
  if (const VariableInfo& array = info(variable); !array.is_shared) {
    const std::string name = array.register_name();
    const auto [entry, is_new] =
        context_.own_arrays.try_emplace({key_of(array.name), name, array.type.shape});
    if (is_new) entry->second = builder_.new_array(name, array.type.shape);
    frame_.body.registers[variable.id] = entry->second;
  }
  // Another copy of a routine's body may have run first, whichever is lowered first.
  const bool is_in_routine = frame_.body.routine != &context_.source.main();
  if (!is_in_routine && !frame_.repeats() && !builder_.may_be_set(frame_[variable])) return;
  context_.call_graph.array_clears.emplace(builder_.here(), frame_[variable]);
  clear_array(builder_, frame_[variable]);
}

// What follows a jump is lowered too, as a label in it may be reached.
void Statements::leave_for(StateId target) {
  builder_.jump(target);
  builder_.enter(builder_.new_state());
}

void Statements::branch(const Condition& condition, StateId yes, StateId no) {
  if (const auto* expr = std::get_if<Expr>(&condition)) {
    expressions_.branch(*expr, yes, no);
  } else {
    places_.take(std::get<Take>(condition), yes, no);
  }
}

void Statements::lower(const Call& call) { lower_call(frame_, call, span_, {}); }

void Statements::lower(const AssignSeveral& assign) {
  if (expressions_.assign_in_turn(assign)) return;
  std::vector<Location> locations;
  for (const Place& target : assign.targets) locations.push_back(places_.locate(target));
  std::vector<Operand> values;
  for (const Expr& value : assign.values) values.push_back(expressions_.owned_operand(value));
  for (std::size_t i = 0; i < values.size(); ++i) {
    places_.move_into(locations[i], values[i].reg);
    places_.forget(locations[i]);
  }
}

void Statements::lower(const Declare& declaration) {
  for (const Declare::Entry& entry : declaration.entries) {
    const Variable& variable = entry.variable;
    if (info(variable).type.is_array()) {
      declare_array(variable);
    } else if (entry.value) {
      expressions_.assign(declare(variable), *entry.value);
    } else {
      expressions_.reset(declare(variable));
    }
    frame_.variables.push_back(variable.id);
  }
}

void Statements::lower(const ast::Jump& jump) {
  const StateId label = labels_[jump.label.id];
  if (!jump.tested) {
    leave_for(label);
    return;
  }
  const StateId next = builder_.new_state();
  const StateId if_set = jump.if_zero ? next : label;
  const StateId if_zero = jump.if_zero ? label : next;
  if (jump.tested->is_element()) {
    expressions_.branch({*jump.tested, span_}, if_set, if_zero);
  } else {
    const Terms one{{frame_[jump.tested->variable]}};
    builder_.branch(one, one, if_set);
    builder_.jump(if_zero);
  }
  builder_.enter(next);
}

void Statements::lower(const If& choice) {
  const StateId done = builder_.new_state();
  for (const Arm& arm : choice.arms) {
    const StateId yes = builder_.new_state();
    const StateId no = builder_.new_state();
    const auto* take = std::get_if<Take>(&arm.condition);
    builder_.set_span(frame_.blame(take != nullptr ? take->written.front().span
                                                   : std::get<Expr>(arm.condition).span));
    branch(arm.condition, yes, no);
    builder_.enter(yes);
    lower(arm.body);
    builder_.jump(done);
    builder_.enter(no);
  }
  lower(choice.otherwise);
  builder_.fall_into(done);
}

void Statements::lower(const Return& statement) {
  FRACTRAN_ASSERT(statement.values.size() <= 1, "a core fn has one result");
  for (const Expr& value : statement.values) {
    if (frame_.body.is_shared && has_call(value)) {
      // An inner call may need the result register.
      context_.arithmetic.add(expressions_.owned_operand(value), frame_.body.targets);
    } else {
      expressions_.add(value, frame_.body.targets);
    }
  }
  leave_for(frame_.body.exit);
}

void Statements::lower(const Assert& assertion) {
  const StateId holds = builder_.new_state();
  const StateId fails = builder_.new_state();
  expressions_.branch(assertion.condition, holds, fails);
  builder_.enter(fails);
  builder_.fail(assertion.message, frame_.blame(assertion.condition.span));
  builder_.enter(holds);
}

void Statements::lower(const Push& statement) {
  push(builder_, frame_[statement.stack], expressions_.owned_operand(statement.value).reg);
}

void Statements::lower(const Pop& statement) {
  places_.update(statement.target, [&](RegisterId target) {
    expressions_.reset(target);
    pop(builder_, frame_[statement.stack], target);
  });
}

}  // namespace fractran::lower
