// Steps through a state graph on machine words. It runs the cruiser's blocks, but takes no loop
// whole.
#pragma once

#include "runtime/engine/cruise/runner.hpp"

namespace fractran {

class Crawler {
 public:
  Crawler(StateGraph& graph, Emission emission) : graph_(graph), runner_(graph, nullptr, emission) {}

  // Does at most a slice of work.
  Pause advance(const StepLimit& limit);
  LeapCounts counts() const { return runner_.counts(); }

 private:
  Pause single_step(const StepLimit& limit);
  bool amounts_fit();

  StateGraph& graph_;
  cruise::Runner runner_;
  std::optional<bool> amounts_fit_;
};

}  // namespace fractran
