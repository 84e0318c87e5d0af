#include "compiler/ir/flow.hpp"

namespace fractran::ir {

Flow::Flow(Program& program)
    : program_(program),
      order_(reachable_states(program)),
      predecessors_(program),
      amounts_(program, predecessors_, Budget(order_.size(), backward_step)),
      zeros_(program, predecessors_, Budget(order_.size(), backward_step)),
      endless_(program),
      fates_(program, endless_, Budget(order_.size(), forward_step)),
      other_work_(program.states.size()) {
  std::vector<bool> is_reached(program.states.size());
  for (const StateId state : order_) {
    is_reached[state] = true;
    note_targets(state);
  }
  for (StateId state = 0; state < program.state_count(); ++state) {
    if (!is_reached[state]) program.states[state].clear();
  }
}

Flow::Flow(Program& copy, const Flow& original)
    : program_(copy),
      order_(original.order_),
      predecessors_(copy, original.predecessors_),
      amounts_(copy, predecessors_, Budget(order_.size(), backward_step)),
      zeros_(copy, predecessors_, Budget(order_.size(), backward_step)),
      endless_(copy, original.endless_),
      fates_(copy, endless_, Budget(order_.size(), forward_step)),
      other_work_(original.work()) {}

void Flow::erase(EdgeRef ref) {
  Edges& changed = edit(ref.state);
  changed.erase(changed.begin() + static_cast<std::ptrdiff_t>(ref.index));
}

void Flow::note_targets(StateId state) {
  for (const Edge& edge : edges(state)) note_source(state, edge.target);
}

bool Flow::knows_every_edge() {
  return amounts_.ways().is_up_to_date() && std::ranges::all_of(order_, [&](StateId state) {
           return std::ranges::all_of(program_.states[state], [&](const Edge& edge) {
             const Predecessors::States* sources = predecessors_.sources(edge.target);
             return sources == nullptr || std::ranges::find(*sources, state) != sources->end();
           });
         });
}

bool Flow::can_fire(EdgeRef ref, const Terms& amounts) {
  if (amounts.empty()) return can_reach(ref, edge(ref).take);
  return can_reach(ref, edge(ref).take + monus(amounts, edge(ref).take));
}

bool Flow::can_leave(EdgeRef ref, const Terms& amounts) {
  return can_reach(ref, needed_before(edge(ref), amounts));
}

bool Flow::is_dead(StateId state, RegisterId reg) {
  const std::optional<Conversion> conversion = fate(state, reg);
  return conversion && conversion->give.empty() && conversion->take == Terms{{reg}};
}

std::size_t Flow::work() const {
  return other_work_ + amounts_.work() + zeros_.work() + fates_.work();
}

}  // namespace fractran::ir
