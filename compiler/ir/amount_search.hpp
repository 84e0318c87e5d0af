// Can the registers hold at least so much at this place?
//
// The search goes backwards. What is wanted after an edge says what must have been there before it,
// which is a new goal. A goal is impossible if an earlier edge would have fired first, or if it
// asks the start for more than inputs. Only when every goal is impossible is the answer no.
#pragma once

#include "compiler/ir/search_parts.hpp"

namespace fractran::ir {

// What must be there before `edge` for it to fire and leave `amounts`.
Terms needed_before(const Edge& edge, const Terms& amounts);

class AmountSearch {
 public:
  AmountSearch(const Program& program, const Predecessors& predecessors, Budget budget)
      : program_(program),
        predecessors_(predecessors),
        budget_(budget),
        goals_(program.states.size()) {}

  // Whether the edge can come to be tried with at least `amounts`. A yes may be wrong.
  bool can_reach(EdgeRef ref, Terms amounts);
  std::size_t work() const { return budget_.work(); }

 private:
  // The program is in `state` with at least `amounts`.
  struct AtLeast {
    bool implies(const AtLeast& other) const { return amounts.covers(other.amounts); }

    StateId state;
    Terms amounts;
    // How often the search has traded what an edge gives for what it takes.
    std::uint32_t conversions;
  };

  // Both return true if the goal may well be met, and otherwise rule it out or queue it.
  bool consider(EdgeRef ref, Terms&& amounts, std::uint32_t conversions);
  bool follow_back(const AtLeast& goal, EdgeRef ref);
  bool is_shadowed(EdgeRef ref, const Terms& amounts) const;

  const Program& program_;
  const Predecessors& predecessors_;
  Budget budget_;
  GoalQueue<AtLeast> goals_;
};

}  // namespace fractran::ir
