#include "compiler/ir/ir.hpp"

#include <numeric>
#include <unordered_map>

namespace fractran::ir {

bool has_output(const Program& program, const Terms& terms) {
  return std::ranges::any_of(
      terms, [&](const Term& term) { return program.registers[term.reg].is_output; });
}

bool act_alike(const Program& a, const Program& b) {
  const auto same_role = [](const Register& x, const Register& y) {
    return x.kind == y.kind && x.is_input == y.is_input && x.is_output == y.is_output &&
           x.is_bit == y.is_bit;
  };
  const auto same_edge = [](const Edge& x, const Edge& y) {
    return x.target == y.target && x.acts_like(y);
  };
  const auto same_edges = [&](const Edges& x, const Edges& y) {
    return std::ranges::equal(x, y, same_edge);
  };
  return a.exit == b.exit && std::ranges::equal(a.states, b.states, same_edges) &&
         std::ranges::equal(a.registers, b.registers, same_role);
}

std::optional<Edge> compose(const Edge& first, const Edge& second) {
  if (first.effect && (second.effect || first.effect->involves_any(second.take) ||
                       first.effect->involves_any(second.give)))
    return std::nullopt;
  const bool first_says_more = !first.take.empty() || first.effect || second.is_plain();
  Edge both{first.take + monus(second.take, first.give),
            monus(first.give, second.take) + second.give, second.target,
            first.effect ? first.effect : second.effect,
            first_says_more && !second.effect ? first.span : second.span};
  if (both.keeps_operand()) return std::nullopt;
  return both;
}

std::vector<StateId> reachable_states(const Program& program) {
  std::vector<StateId> order;
  std::vector<bool> seen(program.states.size());
  std::vector<std::pair<StateId, std::size_t>> path{{entry, 1}};
  while (!path.empty()) {
    auto& [state, edges_left] = path.back();
    if (edges_left == 0) {
      order.push_back(state);
      path.pop_back();
      continue;
    }
    const StateId target = program.states[state][--edges_left].target;
    if (seen[target]) continue;
    seen[target] = true;
    path.emplace_back(target, program.states[target].size());
  }
  std::ranges::reverse(order);
  return order;
}

void skip_empty_states(Program& program) {
  std::vector<StateId> order = reachable_states(program);
  std::ranges::reverse(order);
  for (const StateId state : order) {
    for (Edge& edge : program.states[state]) {
      if (const Edge* jump = program.only_jump(edge.target)) edge.target = jump->target;
    }
  }
}

void compact(Program& program) {
  std::vector<StateId> order{entry, fault};
  bool can_halt = false;
  for (const StateId state : reachable_states(program)) {
    if (!program.is_special(state)) order.push_back(state);
    can_halt = can_halt || state == program.exit;
  }
  if (!can_halt) program.states[program.exit].clear();
  order.push_back(program.exit);

  std::vector<StateId> renumbered(program.states.size());
  std::vector<Edges> states;
  for (const StateId state : order) {
    renumbered[state] = static_cast<StateId>(states.size());
    states.push_back(std::move(program.states[state]));
  }
  for (Edges& edges : states) {
    for (Edge& edge : edges) edge.target = renumbered[edge.target];
  }
  program.states = std::move(states);
  program.exit = program.state_count() - 1;
}

std::vector<bool> used_registers(const Program& program) {
  std::vector<bool> is_used;
  for (const Register& reg : program.registers) is_used.push_back(reg.is_input || reg.is_output);
  for (const Edges& edges : program.states) {
    for (const Edge& edge : edges) {
      for (const Term& term : edge.take) is_used[term.reg] = true;
      for (const Term& term : edge.give) is_used[term.reg] = true;
      if (edge.effect)
        is_used[edge.effect->reg] = is_used[edge.effect->index.value_or(edge.effect->reg)] = true;
    }
  }
  return is_used;
}

std::vector<std::string> unique_names(const Program& program, const std::vector<bool>& is_used) {
  std::vector<std::string> names(program.registers.size());
  std::unordered_map<std::string_view, std::size_t> uses;
  for (RegisterId id = 0; id < names.size(); ++id) {
    if (!is_used[id]) continue;
    const Register& reg = program.registers[id];
    const std::string_view base =
        reg.kind == Register::Kind::fault ? "fault" : std::string_view(reg.name);
    std::size_t& count = uses[base];
    names[id] = base;
    if (++count == 1) continue;
    // A machine's label may itself look like a numbered name.
    while (uses.contains(names[id] = fmt::format("{}.{}", base, count))) ++count;
    uses[names[id]] = 1;
  }
  return names;
}

std::vector<RegisterId> in_order_of_rank(const Program& program) {
  std::vector<RegisterId> order(program.registers.size());
  std::iota(order.begin(), order.end(), 0);
  if (std::ranges::any_of(program.registers,
                          [](const Register& reg) { return reg.rank.has_value(); }))
    std::ranges::stable_sort(
        order, {}, [&](RegisterId id) { return program.registers[id].rank.value_or(id); });
  return order;
}

}  // namespace fractran::ir
