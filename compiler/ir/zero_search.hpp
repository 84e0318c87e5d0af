// Can all the edges before this one fail?
//
// A failed test for one unit says that its register is 0. The search follows those zeros backwards,
// and a way in is impossible if it gives to one of them.
#pragma once

#include "compiler/ir/search_parts.hpp"

namespace fractran::ir {

// A goal is that the program is in its state, and all its registers are 0. Each amount is 1.
class ZeroSearch {
 public:
  ZeroSearch(const Program& program, const Predecessors& predecessors, Budget budget)
      : program_(program),
        predecessors_(predecessors),
        budget_(budget),
        goals_(program.states.size(), pool_) {}

  // A yes may be wrong.
  bool can_miss_earlier_edges(EdgeRef ref);
  std::size_t work() const { return budget_.work(); }

 private:
  void push_with_failed_tests(EdgeRef ref, Amounts zeros);

  const Program& program_;
  const Predecessors& predecessors_;
  Budget budget_;
  AmountPool pool_;
  GoalQueue goals_;
};

}  // namespace fractran::ir
