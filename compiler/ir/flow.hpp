// Questions about what can happen in a program, asked while a pass is changing it.
//
// Each question is answered by a small search from the place that it concerns, so no table of facts
// can go stale. A search that runs out of budget gives the cautious answer, and the budget shrinks
// as programs grow, which keeps compile time linear.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::ir {

struct EdgeRef {
  bool operator==(const EdgeRef&) const = default;
  StateId state;
  std::size_t index;
};

// A loop that turns `take` into `give`.
struct Conversion {
  // Whether anything on the way to the loop looks at one of these registers.
  bool is_watched(const Terms& terms) const;

  Terms take;
  Terms give;
  // The states with such a loop, and the edges that are tried before one is reached.
  std::vector<StateId> places;
  std::vector<const Edge*> passed;
};

class Flow {
 public:
  // Empties the states that cannot be reached.
  explicit Flow(Program& program);

  Program& program() { return program_; }
  Edges& edges(StateId state) { return program_.states[state]; }
  Edge& edge(EdgeRef ref) { return program_.states[ref.state][ref.index]; }
  // The states that could be reached at the start, as from reachable_states.
  const std::vector<StateId>& order() const { return order_; }

  // One of these is due after giving a state an edge to a new target.
  void note_source(StateId source, StateId target);
  void note_targets(StateId state);
  // Nothing if they are too many to be worth a look.
  std::optional<std::vector<EdgeRef>> incoming(StateId state) const;

  // These may say yes wrongly, but never no.
  // Whether the program can be in `state` with at least `amounts`.
  bool can_hold(StateId state, const Terms& amounts);
  // Whether it can come to trying the edge with at least `amounts`.
  bool can_reach(EdgeRef ref, Terms amounts);
  // Whether the edge can fire with at least `amounts` there before it does.
  bool can_fire(EdgeRef ref, const Terms& amounts = {});
  // Whether the edge can leave at least `amounts` behind.
  bool can_leave(EdgeRef ref, const Terms& amounts);
  // Whether all the edges before this one can fail.
  bool can_miss_earlier_edges(EdgeRef ref);

  // The conversion that every path from `state` would apply to something extra in `reg`, before
  // anything looks at the registers that it takes.
  std::optional<Conversion> fate(StateId state, RegisterId reg);
  // Whether the register is always cleared before anything looks at it.
  bool is_dead(StateId state, RegisterId reg);

  // A measure of the time spent so far that does not depend on the machine.
  std::size_t work() const { return work_; }

 private:
  struct Goal {
    StateId state;
    Terms amounts;
    std::uint32_t conversions;
    // The previous goal at the same state.
    std::uint32_t previous;
  };

  void begin_search();
  bool visit(StateId state);
  bool add_goal(EdgeRef ref, Terms amounts, std::uint32_t conversions);
  void add_empty_goal(EdgeRef ref, Terms empty);
  void push_goal(StateId state, Terms amounts, std::uint32_t conversions);
  bool pursue(const Goal& goal, EdgeRef ref);
  bool reaches_start();
  bool is_shadowed(EdgeRef ref, const Terms& amounts) const;

  Program& program_;
  std::vector<StateId> order_;
  std::vector<boost::container::small_vector<StateId, 4>> sources_;
  std::size_t budget_;

  std::size_t budget_left_ = 0;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> visited_in_;
  std::vector<std::uint32_t> last_goal_;
  std::vector<Goal> goals_;
  std::vector<StateId> pending_;
  std::vector<const Edge*> passed_;
  std::size_t work_;
};

}  // namespace fractran::ir
