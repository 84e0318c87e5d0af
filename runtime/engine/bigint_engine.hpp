// FRACTRAN as Conway defined it: one integer, and a test of each fraction in turn.
#pragma once

#include "runtime/engine/engine.hpp"

namespace fractran {

class BigintEngine final : public Engine {
 public:
  // The constructor, `load` and `advance` throw NumberTooLarge.
  BigintEngine(const Basis& basis, const std::vector<Rule>& rules, const Terms& watched);

  void load(const Registers& registers, const Integer& steps) override;
  Pause advance(const StepLimit& limit) override;
  const Registers& registers() override;
  const Integer& steps() const override { return steps_; }
  std::size_t last_rule() const override { return last_rule_; }

 private:
  struct Ratio {
    Big numerator;
    Big denominator;
    bool pauses;
  };

  bool is_watched_power() const;

  const Basis& basis_;
  std::vector<Ratio> ratios_;
  Big watched_;
  Big number_;
  Integer steps_;
  std::size_t last_rule_ = 0;
  Registers registers_;
};

}  // namespace fractran
