// Removes loops that only move one register into another, by renaming.
//
// Needs nothing. This is what lets a fn work in its argument, and a result be built up in its
// output. There are two ways, each with its own argument below.
#include <span>

#include "compiler/passes/renaming.hpp"
#include "compiler/strong_components.hpp"

namespace fractran::passes {
namespace {

// Each move takes a look at the whole program.
constexpr std::size_t most_states = 1000;

struct Move {
  EdgeRef ref;
  RegisterId from;
  RegisterId to;
};

// For each register, at least the states that mention it. Most moves concern only a few.
class MentionIndex {
 public:
  explicit MentionIndex(Flow& flow) : order_(flow.order()), of_(flow.program().registers.size()) {
    for (std::size_t place = 0; place < order_.size(); ++place) {
      for (const Edge& edge : flow.edges(order_[place])) add(edge, place);
    }
  }

  // Those of either register, in the flow's order.
  std::vector<StateId> states(const Move& move) const {
    std::vector<StateId> states;
    for (const std::size_t place : of_either(move)) states.push_back(order_[place]);
    return states;
  }

  // Due once either register may have taken the other's name.
  void mingle(const Move& move) { of_[move.from] = of_[move.to] = of_either(move); }

 private:
  // In the flow's order, ascending.
  using Places = std::vector<std::size_t>;

  void add(RegisterId reg, std::size_t place) {
    if (of_[reg].empty() || of_[reg].back() != place) of_[reg].push_back(place);
  }

  void add(const Edge& edge, std::size_t place) {
    for (const Term& term : edge.take) add(term.reg, place);
    for (const Term& term : edge.give) add(term.reg, place);
    if (edge.effect) add(edge.effect->reg, place);
    if (edge.effect && edge.effect->index) add(*edge.effect->index, place);
  }

  Places of_either(const Move& move) const {
    const Places& from = of_[move.from];
    const Places& to = of_[move.to];
    Places both;
    both.reserve(from.size() + to.size());
    std::set_union(from.begin(), from.end(), to.begin(), to.end(), std::back_inserter(both));
    return both;
  }

  const std::vector<StateId>& order_;
  std::vector<Places> of_;
};

bool is_move(const Edge& edge, StateId state) {
  return edge.target == state && !edge.effect && edge.take.size() == 1 && edge.give.size() == 1 &&
         edge.take.front().amount == 1 && edge.give.front().amount == 1 && edge.take != edge.give;
}

bool is_port(const ir::Register& reg) { return reg.kind == ir::Register::Kind::port; }

// Such a register is known outside the program, so it has to stay.
bool is_interface(const ir::Register& reg) { return reg.is_input || reg.is_output || is_port(reg); }

// Whether it is a loop that uses up what no loop of its state gives.
bool is_passing_loop(Flow& flow, EdgeRef ref, StateId state) {
  const auto is_given = [&](const Term& term) {
    return std::ranges::any_of(flow.edges(state), [&](const Edge& edge) {
      return edge.target == state && (edge.give.has(term.reg) || edge.has_effect_on(term.reg));
    });
  };
  return ref.state == state && !std::ranges::all_of(flow.edge(ref).take, is_given);
}

// Whether an endless run would show in this state, as `output`, what `other` holds. It is enough
// that `other` is 0 each time the run comes round, as the scratch of a statement is.
bool would_show(Flow& flow, StateId state, RegisterId output, RegisterId other) {
  if (!flow.endless_loops().shows(state, {{output}})) return false;
  const auto incoming = flow.incoming(state);
  return !incoming || std::ranges::any_of(*incoming, [&](EdgeRef ref) {
    return !is_passing_loop(flow, ref, state) && flow.can_leave(ref, {{other}});
  });
}

// One register can hold the sum of the two, which the move does not change, if each is looked at
// only while the other is 0. The halt is such a look: at most one is an output, and the other is 0
// by then.
bool unite(Flow& flow, const Move& move, const std::vector<StateId>& mentions) {
  const ir::Register& from = flow.program().registers[move.from];
  const ir::Register& to = flow.program().registers[move.to];
  if (is_interface(from) && is_interface(to)) return false;
  const auto sees_one_at_most = [&](EdgeRef ref) {
    return ref == move.ref || !could_see_both(flow, ref, move.from, move.to);
  };
  const auto shows_the_sum = [&](StateId state) {
    return would_show(flow, state, move.from, move.to) ||
           would_show(flow, state, move.to, move.from);
  };
  if (!holds_for_every_edge(flow, mentions, sees_one_at_most) ||
      std::ranges::any_of(flow.order(), shows_the_sum))
    return false;
  flow.erase(move.ref);
  const RegisterId kept =
      is_interface(from) || to.kind == ir::Register::Kind::temporary ? move.from : move.to;
  for (const StateId state : mentions) rename(flow.edit(state), {move.from, move.to}, {kept, kept});
  return true;
}

// For each state, whether the run can leave it and come back. Removing moves does not change that.
std::vector<bool> states_on_cycles(Flow& flow) {
  Successors graph(flow.program().states.size());
  for (const StateId state : flow.order()) {
    for (const Edge& edge : flow.edges(state)) {
      if (edge.target != state) graph[state].push_back(edge.target);
    }
  }
  const std::vector<std::size_t> component = strong_components(graph);
  std::vector<bool> is_on_cycle(graph.size());
  for (const StateId state : flow.order()) {
    for (const std::size_t target : graph[state]) {
      if (component[target] == component[state]) is_on_cycle[state] = true;
    }
  }
  return is_on_cycle;
}

// The move's state and all that can follow it. Nothing if that state can be entered again.
std::optional<std::vector<bool>> states_from(Flow& flow, const Move& move) {
  std::vector<bool> is_after(flow.program().states.size());
  is_after[move.ref.state] = true;
  for (std::vector<StateId> pending{move.ref.state}; !pending.empty();) {
    const StateId state = pending.back();
    pending.pop_back();
    for (const Edge& edge : std::span(flow.edges(state)).subspan(state == move.ref.state ? 1 : 0)) {
      if (edge.target == move.ref.state) return std::nullopt;
      if (!is_after[edge.target]) pending.push_back(edge.target);
      is_after[edge.target] = true;
    }
  }
  return is_after;
}

// A move that runs once, into a register that is 0, exchanges the two values. Exchanging the two
// names on one side of it does the same. Any other way from one side to the other must find both at
// 0.
bool exchange_names(Flow& flow, const Move& move, const std::vector<StateId>& mentions) {
  const ir::Register& from = flow.program().registers[move.from];
  const ir::Register& to = flow.program().registers[move.to];
  // An output must keep its name at the halt, and an input at the start.
  const bool renames_before = from.is_output || to.is_output;
  if (is_port(from) || is_port(to)) return false;
  if (move.ref.index > 0 || (renames_before && (from.is_input || to.is_input))) return false;
  const std::optional<std::vector<bool>> found = states_from(flow, move);
  if (!found) return false;
  const std::vector<bool>& is_after = *found;
  if (renames_before && !is_after[flow.program().exit]) return false;
  const auto keeps_values_right = [&](EdgeRef ref) {
    const StateId target = flow.edge(ref).target;
    const bool crosses = !is_after[ref.state] && is_after[target] && target != ir::fault;
    if (!crosses) return true;
    if (flow.can_leave(ref, {{move.to}})) return false;
    return target == move.ref.state || !flow.can_leave(ref, {{move.from}});
  };
  if (!holds_for_every_edge(flow, flow.order(), keeps_values_right)) return false;
  const auto renames_a_shown_output = [&](StateId state) {
    const auto is_shown = [&](RegisterId reg) {
      return would_show(flow, state, reg, move.from) || would_show(flow, state, reg, move.to);
    };
    return is_after[state] != renames_before && (is_shown(move.from) || is_shown(move.to));
  };
  if (std::ranges::any_of(flow.order(), renames_a_shown_output)) return false;
  flow.erase(move.ref);
  for (const StateId state : mentions) {
    if (is_after[state] != renames_before)
      rename(flow.edit(state), {move.from, move.to}, {move.to, move.from});
  }
  return true;
}

}  // namespace

bool coalesce_moves(Flow& flow, Plan& /*plan*/) {
  if (flow.order().size() > most_states) return false;
  MentionIndex mentions(flow);
  const std::vector<bool> is_on_cycle = states_on_cycles(flow);
  bool changed = false;
  for (const StateId state : flow.order()) {
    const Edges& edges = flow.edges(state);
    for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
      if (!is_move(edges[index], state)) continue;
      const Move move{{state, index}, edges[index].take.front().reg, edges[index].give.front().reg};
      const std::vector<StateId> states = mentions.states(move);
      if (!unite(flow, move, states) && (is_on_cycle[state] || !exchange_names(flow, move, states)))
        continue;
      mentions.mingle(move);
      changed = true;
    }
  }
  return changed;
}

}  // namespace fractran::passes
