#include "compiler/backend/layout.hpp"

#include <numeric>

namespace fractran::backend {
namespace {

using ir::Edge;
using ir::Edges;
using ir::Flow;
using States = std::vector<StateId>;

// A loop with no prime is tested at every step of the states below it.
constexpr std::size_t most_free_states = 12;
constexpr std::size_t most_free_candidates = 24;
// Entering the ith state of a group takes i steps, and the engine tracks small powers best.
constexpr std::size_t largest_group = 48;

bool has_loop(const Edges& edges, StateId state) {
  return std::ranges::find(edges, state, &Edge::target) != edges.end();
}

// The exit must be bare, so that the halt leaves no prime. If there is no halt, any state can be.
StateId choose_bare(Flow& flow) {
  const StateId exit = flow.program().exit;
  if (std::ranges::find(flow.order(), exit) != flow.order().end()) return exit;
  const auto looping = std::ranges::find_if(
      flow.order(), [&](StateId state) { return has_loop(flow.edges(state), state); });
  return looping != flow.order().end() ? *looping : exit;
}

// Whether all loops of `state` could go without a prime if `lower` stood below it.
bool is_quiet_in(Flow& flow, StateId state, StateId lower) {
  return std::ranges::none_of(flow.edges(state), [&](const Edge& edge) {
    return edge.target == state && (edge.take.empty() || flow.can_hold(lower, edge.take));
  });
}

// The states whose loops go without a prime, from the lowest up.
States choose_free_states(Flow& flow, StateId bare) {
  States candidates;
  for (const StateId state : flow.order()) {
    if (candidates.size() == most_free_candidates) break;
    if (state != bare && has_loop(flow.edges(state), state) && is_quiet_in(flow, state, bare)) {
      candidates.push_back(state);
    }
  }
  const std::size_t count = candidates.size();
  std::vector<std::vector<bool>> rules_out(count, std::vector<bool>(count));
  for (std::size_t lower = 0; lower < count; ++lower) {
    for (std::size_t upper = 0; upper < count; ++upper) {
      rules_out[lower][upper] =
          upper == lower || !is_quiet_in(flow, candidates[upper], candidates[lower]);
    }
  }
  // Each time, the lowest place goes to the state that rules out the fewest others.
  States chosen;
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  while (!open.empty() && chosen.size() < most_free_states) {
    const std::size_t best = *std::ranges::min_element(open, {}, [&](std::size_t lower) {
      return std::ranges::count_if(open,
                                   [&](std::size_t upper) { return rules_out[lower][upper]; });
    });
    chosen.push_back(candidates[best]);
    std::erase_if(open, [&](std::size_t upper) { return rules_out[best][upper]; });
  }
  return chosen;
}

// Runs of states in which each falls to the next.
std::vector<States> chains_of_falls(const ir::Program& program, const States& states) {
  constexpr StateId none = ir::entry;
  std::vector<bool> is_member(program.states.size());
  for (const StateId state : states) is_member[state] = true;
  std::vector<StateId> next(program.states.size(), none);
  std::vector<bool> is_fallen_to(program.states.size());
  for (const StateId state : states) {
    const StateId target = program.states[state].back().target;
    if (target == state || !falls_to(program.states[state], target) || !is_member[target] ||
        is_fallen_to[target])
      continue;
    next[state] = target;
    is_fallen_to[target] = true;
  }
  std::vector<States> chains;
  // The second sweep cuts the cycles.
  for (const bool anywhere : {false, true}) {
    for (const StateId head : states) {
      if (!is_member[head] || (is_fallen_to[head] && !anywhere)) continue;
      States& chain = chains.emplace_back();
      for (StateId state = head; is_member[state]; state = next[state]) {
        chain.push_back(state);
        is_member[state] = false;
      }
    }
  }
  return chains;
}

std::vector<Group> group_states(const ir::Program& program, const States& states, Coding coding) {
  std::vector<Group> groups;
  States shared;
  const bool is_ladder = coding == Coding::ladder;
  const auto place = [&](StateId state, bool in_chain) {
    if (coding >= Coding::powers && (in_chain || has_loop(program.states[state], state))) {
      shared.push_back(state);
    } else {
      groups.push_back({{state}});
    }
  };
  if (is_ladder) {
    for (const States& chain : chains_of_falls(program, states)) {
      for (const StateId state : chain) place(state, chain.size() > 1);
    }
  } else {
    for (const StateId state : states) place(state, false);
  }
  for (std::size_t i = 0; i < shared.size(); ++i) {
    if (i % largest_group == 0) groups.emplace_back();
    groups.back().states.push_back(shared[i]);
    groups.back().is_ladder = is_ladder && groups.back().states.size() > 1;
  }
  return groups;
}

}  // namespace

bool falls_to(const Edges& edges, StateId next) {
  return !edges.empty() && edges.back().is_plain() && edges.back().target == next;
}

Layout lay_out(ir::Program& program, Coding coding) {
  Flow flow(program);
  Layout layout;
  layout.bare = coding == Coding::textbook ? program.exit : choose_bare(flow);
  layout.has_free_loops.resize(program.states.size());
  const bool frees_loops = coding == Coding::primes || coding == Coding::powers;
  const States free_states = frees_loops ? choose_free_states(flow, layout.bare) : States();

  States primed;
  for (StateId state = 0; state < program.state_count(); ++state) {
    if (!program.is_special(state) && state != layout.bare &&
        std::ranges::count(free_states, state) == 0) {
      primed.push_back(state);
    }
  }
  layout.groups = group_states(program, primed, coding);
  for (auto state = free_states.rbegin(); state != free_states.rend(); ++state) {
    layout.groups.push_back({{*state}});
    layout.has_free_loops[*state] = true;
  }
  return layout;
}

}  // namespace fractran::backend
