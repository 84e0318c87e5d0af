// The default engine. It leaps, and falls back on plain stepping for longer and longer while
// leaping does not pay.
#pragma once

#include "runtime/engine/leap/leaper.hpp"
#include "runtime/engine/word_stepper.hpp"

namespace fractran {

class LeapEngine final : public Engine {
 public:
  LeapEngine(std::size_t register_count, std::vector<Rule> rules, const EngineSetup& setup);

  void load(const Registers& registers, const Integer& steps) override;
  Pause advance(const StepLimit& limit) override;
  const Registers& registers() override { return graph_.registers(); }
  const Integer& steps() const override { return graph_.steps(); }
  std::size_t last_rule() const override { return last_rule_; }
  bool is_endless() const override { return leaper_.is_endless(); }
  LeapCounts leap_counts() const override { return leaper_.counts(); }
  std::vector<Fold> take_folds() override { return leaper_.take_folds(); }

 private:
  void judge_trial();

  StateGraph graph_;
  WordStepper stepper_;
  Leaper leaper_;
  bool may_back_off_;
  std::size_t last_rule_ = 0;

  std::size_t work_before_trial_ = 0;
  Integer steps_in_trial_;
  Integer next_burst_;
  Integer burst_left_;
};

}  // namespace fractran
