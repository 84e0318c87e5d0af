// Puts off giving back a register that was only tested, until it is next looked at.
//
// Needs nothing, and acts only where the plan says so. In `while a { ...; dec a }` the gift then
// meets the `dec`, and thread_jumps cancels the two.
//
// Valid because the region is entered only by the edge that now owes the gift, nothing inside looks
// at the register, and every way out pays it. The exit is never inside, so no halt finds it owing.
#include <set>

#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

constexpr std::size_t largest_region = 64;

bool can_carry_through(Flow& flow, StateId state, RegisterId reg) {
  return !flow.program().is_special(state) &&
         std::ranges::none_of(flow.edges(state),
                              [&](const Edge& edge) { return edge.observes(reg); }) &&
         !flow.endless_loops().shows(state, {{reg}});
}

// The states that can only be reached through `ref`, and do not look at `reg`.
std::set<StateId> region_after(Flow& flow, EdgeRef ref, RegisterId reg) {
  std::set<StateId> region;
  std::vector<StateId> pending{flow.edge(ref).target};
  while (!pending.empty() && region.size() < largest_region) {
    const StateId state = pending.back();
    pending.pop_back();
    if (state == ref.state || !can_carry_through(flow, state, reg) || !region.insert(state).second)
      continue;
    for (const Edge& edge : flow.edges(state)) pending.push_back(edge.target);
  }
  const auto is_outside = [&](const EdgeRef& other) {
    return !region.contains(other.state) && other != ref;
  };
  const auto has_other_entry = [&](StateId state) {
    const auto incoming = flow.incoming(state);
    return !incoming || std::ranges::any_of(*incoming, is_outside);
  };
  while (std::erase_if(region, has_other_entry) > 0) {
  }
  return region;
}

bool sink(Flow& flow, Plan& plan, EdgeRef ref, RegisterId reg) {
  const Edge& edge = flow.edge(ref);
  if (edge.has_effect_on(reg) || edge.target == ref.state ||
      !can_carry_through(flow, edge.target, reg))
    return false;
  const std::set<StateId> region = region_after(flow, ref, reg);
  if (!region.contains(edge.target) || !plan.chooses({Choice::Kind::sink, ref.state, reg}))
    return false;
  const Integer amount = flow.edit(ref).give.remove(reg);
  for (const StateId state : region) {
    for (Edge& exit : flow.edit(state)) {
      if (!region.contains(exit.target)) exit.give.add(reg, amount);
    }
  }
  return true;
}

}  // namespace

bool sink_gifts(Flow& flow, Plan& plan) {
  bool changed = false;
  for (const StateId state : flow.order()) {
    for (std::size_t index = 0; index < flow.edges(state).size(); ++index) {
      const Edge& edge = flow.edges(state)[index];
      if (!edge.take.overlaps(edge.give)) continue;
      for (const Term& kept : common_part(edge.take, edge.give)) {
        changed = sink(flow, plan, {state, index}, kept.reg) || changed;
      }
    }
  }
  return changed;
}

}  // namespace fractran::passes
