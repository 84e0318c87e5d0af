#include "compiler/ir/zero_search.hpp"

namespace fractran::ir {

bool ZeroSearch::can_miss_earlier_edges(EdgeRef ref) {
  budget_.begin_question();
  pool_.clear();
  goals_.clear();
  push_with_failed_tests(ref, {});
  for (std::size_t next = 0; next < goals_.size(); ++next) {
    const Goal& goal = goals_[next];
    if (goal.demand->amounts.empty() || goal.state == entry) return true;
    const auto ways = predecessors_.incoming(goal.state);
    if (!ways) return true;
    for (const EdgeRef& way : *ways) {
      const Edge& taken = program_.states[way.state][way.index];
      // A read comes after the gift, and can undo it.
      Amounts zeros = without_overwritten(pool_, goal.demand->amounts, taken);
      if (pool_.overlaps(zeros, taken.give)) continue;
      if (!budget_.spend()) return true;
      // What the edge took from was not 0 before it.
      if (pool_.overlaps(zeros, taken.take)) zeros = pool_.monus(zeros, taken.take);
      if (zeros.empty()) return true;
      push_with_failed_tests(way, zeros);
    }
  }
  return false;
}

void ZeroSearch::push_with_failed_tests(EdgeRef ref, Amounts zeros) {
  for (std::size_t earlier = 0; earlier < std::min(ref.index, longest_scan); ++earlier) {
    const Terms& take = program_.states[ref.state][earlier].take;
    if (take.size() == 1 && take.front().amount == 1 && !pool_.has(zeros, take.front().reg))
      zeros = pool_.sum(zeros, take);
  }
  goals_.push(ref.state, {zeros, 0});
}

}  // namespace fractran::ir
