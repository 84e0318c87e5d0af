#include "compiler/ir/zero_search.hpp"

namespace fractran::ir {

bool ZeroSearch::can_miss_earlier_edges(EdgeRef ref) {
  budget_.begin_question();
  goals_.clear();
  push_with_failed_tests(ref, {});
  while (goals_.advance()) {
    const AllZero goal = goals_.current();
    const auto ways = predecessors_.incoming(goal.state);
    if (!ways || goal.registers.empty() || goal.state == entry) return true;
    for (const EdgeRef& way : *ways) {
      const Edge& taken = program_.states[way.state][way.index];
      Terms zeros = goal.registers;
      // A read comes after the gift, and can undo it.
      if (taken.effect) taken.effect->forget_overwritten(zeros);
      if (taken.give.overlaps(zeros)) continue;
      if (!budget_.spend(2)) return true;
      // What the edge took from was not 0 before it.
      zeros = monus(zeros, taken.take);
      if (zeros.empty()) return true;
      push_with_failed_tests(way, std::move(zeros));
    }
  }
  return false;
}

void ZeroSearch::push_with_failed_tests(EdgeRef ref, Terms zeros) {
  for (std::size_t earlier = 0; earlier < std::min(ref.index, longest_scan); ++earlier) {
    const Terms& take = program_.states[ref.state][earlier].take;
    if (take.size() == 1 && take.front().amount == 1 && !zeros.covers(take)) zeros += take;
  }
  goals_.push({ref.state, std::move(zeros)});
}

}  // namespace fractran::ir
