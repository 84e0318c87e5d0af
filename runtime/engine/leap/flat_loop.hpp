// A loop with no loops inside. Its guards and effect are constants, so taking it whole costs a
// comparison for each guard and a division for each counter.
#pragma once

#include "runtime/engine/engine.hpp"
#include "runtime/engine/leap/guard.hpp"

namespace fractran {

class FlatLoop {
 public:
  // `guards` are those of one pass; `change` includes the clock.
  FlatLoop(const Guards& guards, Terms change);

  Reach reach(const Registers& values) const {
    return reach_of(guards_, [&](std::size_t i) {
      return steady_passes(guards_[i], values[guards_[i].reg], drifts_[i]);
    });
  }
  void apply(const Integer& passes, Registers& values) const {
    for (const Term& term : change_) values[term.reg].add_product(term.amount, passes);
  }

  const Guards& guards() const { return guards_; }
  const Integer& drift(std::size_t guard) const { return drifts_[guard]; }

 private:
  Guards guards_;
  std::vector<Integer> drifts_;
  Terms change_;
};

}  // namespace fractran
