// Steps through a state graph on machine words. It runs the cruiser's blocks, but takes no loop
// whole.
#pragma once

#include "runtime/engine/cruise/runner.hpp"

namespace fractran {

class Crawler {
 public:
  Crawler(StateGraph& graph, Emission emission);

  // Does at most a slice of work.
  Pause advance(const StepLimit& limit);
  // All so far, as the cruiser counts it.
  std::int64_t work() const { return work_; }
  LeapCounts counts() const { return runner_.counts(); }

 private:
  Pause single_step(const StepLimit& limit);

  StateGraph& graph_;
  cruise::Runner runner_;
  bool amounts_fit_;
  std::int64_t work_ = 0;
};

}  // namespace fractran
