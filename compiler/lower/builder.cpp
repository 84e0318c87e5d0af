#include "compiler/lower/builder.hpp"

#include "compiler/sema/calls.hpp"

namespace fractran::lower {
namespace {

// The special states, and the two that every program begins and ends with.
constexpr std::size_t fixed_states = 5;

}  // namespace

Builder::Builder(std::size_t limit) : limit_(limit) { step({}, {}); }

RegisterId Builder::new_register(std::string name, ir::Register::Kind kind) {
  may_be_set_.push_back(false);
  return program_.add_register({std::move(name), kind});
}

RegisterId Builder::saved_copy_of(RegisterId reg) {
  const auto [entry, is_new] = saved_copies_.try_emplace(reg);
  if (is_new) entry->second = new_register(program_.registers[reg].name + ".saved");
  return entry->second;
}

StateId Builder::new_state() {
  if (program_.states.size() >= limit_ + fixed_states) {
    if (call_.source != nullptr) throw Error(call_, call_grew_too_large(call_, limit_));
    throw Error(span_, "with this statement, the program has " + past_instruction_limit(limit_));
  }
  return program_.add_state();
}

void Builder::add(ir::Edge edge) {
  for (const Term& term : edge.give) mark_set(term.reg);
  if (edge.effect) mark_set(edge.effect->reg);
  edge.span = span_;
  program_.states[here_].push_back(std::move(edge));
}

void Builder::branch(Terms take, Terms give, StateId target) {
  add({std::move(take), std::move(give), target});
}

void Builder::jump(StateId target, Terms give) { branch({}, std::move(give), target); }

void Builder::fall_into(StateId target, Terms give) {
  jump(target, std::move(give));
  enter(target);
}

void Builder::step(Terms take, Terms give, std::optional<ir::Effect> effect) {
  const StateId next = new_state();
  add({std::move(take), std::move(give), next, effect});
  enter(next);
}

void Builder::drain(Terms take, Terms give) {
  repeat(std::move(take), std::move(give));
  step({}, {});
}

void Builder::subtract(RegisterId reg, const Integer& amount) {
  if (amount.is_zero()) return;
  const StateId next = new_state();
  branch({{reg, amount}}, {}, next);
  if (amount > 1) repeat({{reg}}, {});
  fall_into(next);
}

void Builder::fail(std::string message, const Span& place) {
  const RegisterId reg = new_register(std::move(message), ir::Register::Kind::fault);
  program_.registers[reg].span = place;
  jump(ir::fault, {{reg}});
}

}  // namespace fractran::lower
