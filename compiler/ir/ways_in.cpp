#include "compiler/ir/ways_in.hpp"

namespace fractran::ir {
namespace {

RegisterMask concerns_of(const Edges& edges, EdgeRef ref) {
  const Edge& edge = edges[ref.index];
  const bool loops = edge.target == ref.state;
  if (ref.state == entry || (edge.effect && (loops || !edge.take.empty()))) return all_registers;
  if (loops) return mask_of(edge.give);
  const RegisterMask taken = mask_of(edge.take);
  RegisterMask concerns = taken | mask_of(edge.give);
  if (edge.effect)
    concerns |= mask_of(edge.effect->reg) | mask_of(edge.effect->index.value_or(edge.effect->reg));
  for (const Edge& earlier : std::span(edges).first(std::min(ref.index, longest_scan))) {
    // An earlier edge can only fire with the help of amounts in what this one does not take.
    const RegisterMask lacking = mask_of(earlier.take) & ~taken;
    if (lacking == 0 && edge.take.covers(earlier.take)) return all_registers;
    // It needs all of them, so one will do.
    concerns |= lacking & -lacking;
  }
  return concerns;
}

}  // namespace

void WaysIn::list_ways(StateId state, Ways& ways) const {
  ways.concerns = 0;
  ways.sources.clear();
  ways.list.clear();
  ways.is_complete = false;
  const Predecessors::States* sources = predecessors_.sources(state);
  if (sources == nullptr) return;
  for (const StateId source : *sources) {
    const Edges& edges = program_.states[source];
    if (edges.size() > most_edges_) return;
    for (std::uint32_t index = 0; index < edges.size(); ++index) {
      if (edges[index].target != state) continue;
      const RegisterMask concerns = concerns_of(edges, {source, index});
      ways.concerns |= concerns;
      ways.list.push_back({concerns, source, index});
      if (source != state) ways.sources.push_back(source);
    }
  }
  ways.is_complete = true;
}

void WaysIn::forget_ways_from(StateId source) {
  const Edges& edges = program_.states[source];
  // A long state also breaks off the lists of states that it no longer leads to. No pass makes one.
  if (edges.size() > longest_scan) {
    ++edition_;
    return;
  }
  for (const Edge& edge : edges) forget_ways_to(edge.target);
}

bool WaysIn::is_up_to_date() const {
  Ways ways;
  for (StateId state = 0; state < of_.size(); ++state) {
    if (of_[state].edition != edition_) continue;
    list_ways(state, ways);
    if (ways != of_[state].ways) return false;
  }
  return true;
}

}  // namespace fractran::ir
