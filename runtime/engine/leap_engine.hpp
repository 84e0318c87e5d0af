// The default engine. It has three gears on one state graph: the leaper for regular nests, the
// cruiser for irregular programs, and the crawler for runs without loops.
#pragma once

#include "runtime/engine/crawler.hpp"
#include "runtime/engine/cruise/cruiser.hpp"
#include "runtime/engine/gearbox.hpp"
#include "runtime/engine/leap/leaper.hpp"

namespace fractran {

class LeapEngine final : public Engine {
 public:
  LeapEngine(std::size_t register_count, RuleTable rules, const EngineSetup& setup);

  void load(const Registers& registers, const Integer& steps) override;
  Pause advance(const StepLimit& limit) override;
  const Registers& registers() override { return graph_.registers(); }
  const Integer& steps() const override { return graph_.steps(); }
  std::size_t last_rule() const override { return graph_.last_rule(); }
  bool is_endless() const override { return leaper_.is_endless() || cruiser_.is_endless(); }
  LeapCounts leap_counts() const override { return cruiser_.counts() += leaper_.counts(); }
  std::vector<Fold> take_folds() override { return leaper_.take_folds(); }

 private:
  struct Stretch {
    Pause pause;
    Work work;
  };

  Stretch drive(Gear gear, const StepLimit& limit, Work work);
  Pause race(const StepLimit& limit);

  StateGraph graph_;
  Crawler crawler_;
  cruise::Cruiser cruiser_;
  Leaper leaper_;
  Gearbox gearbox_;
  std::optional<Gear> fixed_gear_;
  Gear last_gear_ = Gear::leaping;
};

}  // namespace fractran
