#include "compiler/ir/liveness.hpp"

#include <span>

namespace fractran::ir {

Liveness::Liveness(const Program& program, const CallGraph& graph)
    : program_(program),
      graph_(graph),
      incoming_(program.states.size()),
      visited_(program.states.size()) {
  for (StateId state = 0; state < program.state_count(); ++state) {
    for (std::size_t index = 0; index < program.states[state].size(); ++index)
      incoming_[program.states[state][index].target].push_back({state, index});
  }
  for (const Subroutine& subroutine : graph.subroutines) {
    for (const RegisterId reg : subroutine.shared) read_at_exit_.emplace(reg, subroutine.exit);
  }
  for (const Call& call : graph.calls) {
    for (const Call::Argument& argument : call.arguments) {
      if (argument.comes_back)
        read_at_exit_.emplace(argument.parameter, graph.subroutines[call.callee].exit);
    }
  }
}

// Whether the value with which the state is entered is gone once this edge has had its turn.
bool Liveness::is_cleared_by(EdgeRef ref, RegisterId variable) const {
  const auto [first, last] = graph_.array_clears.equal_range(ref.state);
  if (std::any_of(first, last, [&](const auto& clear) { return clear.second == variable; }))
    return true;
  const Terms one{{variable}};
  const auto is_clear = [&](const Edge& edge) {
    return edge.target == ref.state && edge.take == one && edge.give.empty() && !edge.effect;
  };
  return std::ranges::any_of(std::span(program_.states[ref.state]).first(ref.index + 1), is_clear);
}

std::vector<CallId> Liveness::calls_before_use(RegisterId variable, const Footprint& footprint) {
  visited_.clear();
  std::vector<StateId> pending;
  const auto mark_live = [&](StateId state) {
    if (visited_.insert(state)) pending.push_back(state);
  };
  for (const EdgeRef& reader : footprint.readers) {
    if (!is_cleared_by(reader, variable)) mark_live(reader.state);
  }
  const auto [first, last] = read_at_exit_.equal_range(variable);
  std::for_each(first, last, [&](const auto& read) { mark_live(read.second); });

  std::vector<CallId> calls;
  while (!pending.empty()) {
    const StateId state = pending.back();
    pending.pop_back();
    for (const EdgeRef& way : incoming_[state]) {
      const Edge& edge = program_.states[way.state][way.index];
      if (edge.is_call()) calls.push_back(edge.call);
      if (!is_cleared_by(way, variable)) mark_live(way.state);
    }
  }
  return calls;
}

std::vector<StateId> Liveness::states_until_cleared(RegisterId variable,
                                                    const std::vector<CallId>& calls) {
  visited_.clear();
  std::vector<StateId> states;
  const auto reach = [&](StateId state) {
    if (visited_.insert(state)) states.push_back(state);
  };
  for (const CallId call : calls) reach(program_.states[graph_.calls[call].state].front().target);
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile
  for (std::size_t next = 0; next < states.size(); ++next) {
    const StateId state = states[next];
    for (std::size_t index = 0; index < program_.states[state].size(); ++index) {
      if (!is_cleared_by({state, index}, variable)) reach(program_.states[state][index].target);
    }
  }
  return states;
}

}  // namespace fractran::ir
