// Can the registers hold at least so much at this place?
//
// The search goes backwards. What is wanted after an edge says what must have been there before it,
// which is a new goal. A goal is impossible if an earlier edge would have fired first, or if it
// asks the start for more than inputs. Only when every goal is impossible is the answer no.
#pragma once

#include "compiler/ir/search_parts.hpp"
#include "compiler/ir/ways_in.hpp"

namespace fractran::ir {

// What must be there before `edge` for it to fire and leave `amounts`.
Terms needed_before(const Edge& edge, const Terms& amounts);

// A goal is that the program is in its state with at least its amounts.
class AmountSearch {
 public:
  AmountSearch(const Program& program, const Predecessors& predecessors, Budget budget)
      : program_(program),
        ways_(program, predecessors, longest_scan * budget.generosity()),
        budget_(budget),
        goals_(program.states.size(), pool_) {}

  // Whether the edge can come to be tried with at least `amounts`. A yes may be wrong.
  bool can_reach(EdgeRef ref, const Terms& amounts);
  std::size_t work() const { return budget_.work(); }
  // These have to be told of every change to the edges.
  WaysIn& ways() { return ways_; }

 private:
  // These return true if the goal may well be met, and otherwise rule it out or queue new ones.
  inline bool follow_ways(const Goal& goal, const Ways& ways);
  bool follow_back(const Goal& goal, EdgeRef ref);
  bool consider(EdgeRef ref, Amounts amounts, std::uint32_t conversions);
  // What follow_back comes to for an edge that is no loop, and does not concern the demand.
  [[gnu::always_inline]] bool pass_over(StateId source, const Demand* demand) {
    if (!budget_.spend()) return true;
    goals_.hand_on(source, demand);
    return false;
  }
  bool is_shadowed(EdgeRef ref, Amounts amounts) const;

  const Program& program_;
  WaysIn ways_;
  Budget budget_;
  AmountPool pool_;
  GoalQueue goals_;
};

}  // namespace fractran::ir
