// Can all the edges before this one fail?
//
// A failed test for one unit says that its register is 0. The search follows those zeros backwards,
// and a way in is impossible if it gives to one of them.
#pragma once

#include "compiler/ir/search_parts.hpp"

namespace fractran::ir {

class ZeroSearch {
 public:
  ZeroSearch(const Program& program, const Predecessors& predecessors, Budget budget)
      : program_(program),
        predecessors_(predecessors),
        budget_(budget),
        goals_(program.states.size()) {}

  // A yes may be wrong.
  bool can_miss_earlier_edges(EdgeRef ref);
  std::size_t work() const { return budget_.work(); }

 private:
  // The program is in `state`, and all these registers are 0.
  struct AllZero {
    bool implies(const AllZero& other) const { return registers.covers(other.registers); }

    StateId state;
    // A set: each amount is 1.
    Terms registers;
  };

  void push_with_failed_tests(EdgeRef ref, Terms zeros);

  const Program& program_;
  const Predecessors& predecessors_;
  Budget budget_;
  GoalQueue<AllZero> goals_;
};

}  // namespace fractran::ir
