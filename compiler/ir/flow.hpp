// Questions about what can happen in a program, asked while a pass is changing it.
//
// Each question is answered by a small search from the place that it concerns, so no fact about
// values can go stale. A search that runs out of budget gives the cautious answer, and the budget
// shrinks as programs grow, which keeps compile time linear.
#pragma once

#include "compiler/ir/amount_search.hpp"
#include "compiler/ir/fate_search.hpp"
#include "compiler/ir/zero_search.hpp"

namespace fractran::ir {

class Flow {
 public:
  // Empties the states that cannot be reached.
  explicit Flow(Program& program);
  // Goes on with a copy of the program just as `original` would, which a new flow might not.
  Flow(Program& copy, const Flow& original);
  Flow(const Flow&) = delete;
  Flow& operator=(const Flow&) = delete;

  Program& program() { return program_; }
  const Edges& edges(StateId state) const { return program_.states[state]; }
  const Edge& edge(EdgeRef ref) const { return program_.states[ref.state][ref.index]; }
  // The only ways to change edges. A change must be made before the next question.
  Edges& edit(StateId state) {
    amounts_.ways().forget_ways_from(state);
    return program_.states[state];
  }
  Edge& edit(EdgeRef ref) { return edit(ref.state)[ref.index]; }
  void erase(EdgeRef ref);
  // The states that could be reached at the start, as from reachable_states.
  const std::vector<StateId>& order() const { return order_; }

  // One of these is due after giving a state an edge to a new target.
  void note_source(StateId source, StateId target) {
    predecessors_.note(source, target);
    amounts_.ways().forget_ways_to(target);
  }
  void note_targets(StateId state);
  // Whether none of those calls has been left out.
  bool knows_every_edge();
  // Nothing if they are too many to be worth a look.
  std::optional<EdgeRefs> incoming(StateId state) const { return predecessors_.incoming(state); }

  // These may say yes wrongly, but never no.
  // Whether the program can be in `state` with at least `amounts`.
  bool can_hold(StateId state, const Terms& amounts) { return can_reach({state, 0}, amounts); }
  // Whether it can come to trying the edge with at least `amounts`.
  bool can_reach(EdgeRef ref, const Terms& amounts) { return amounts_.can_reach(ref, amounts); }
  // Whether the edge can fire with at least `amounts` there before it does.
  bool can_fire(EdgeRef ref, const Terms& amounts = {});
  // Whether the edge can leave at least `amounts` behind.
  bool can_leave(EdgeRef ref, const Terms& amounts);
  // Whether all the edges before this one can fail.
  bool can_miss_earlier_edges(EdgeRef ref) { return zeros_.can_miss_earlier_edges(ref); }

  // The conversion that every path from `state` would apply to something extra in `reg`, before
  // anything looks at the registers that it takes.
  std::optional<Conversion> fate(StateId state, RegisterId reg) { return fates_.fate(state, reg); }
  // Whether the register is always cleared before anything looks at it.
  bool is_dead(StateId state, RegisterId reg);

  EndlessLoops& endless_loops() { return endless_; }

  // A measure of the time spent so far that does not depend on the machine.
  std::size_t work() const;

 private:
  Program& program_;
  std::vector<StateId> order_;
  Predecessors predecessors_;
  AmountSearch amounts_;
  ZeroSearch zeros_;
  EndlessLoops endless_;
  FateSearch fates_;
  // All that is not counted by the searches.
  std::size_t other_work_;
};

}  // namespace fractran::ir
