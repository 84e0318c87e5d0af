// Applies the rules one after another to a vector of exponents.
#pragma once

#include "runtime/engine/crawler.hpp"

namespace fractran {

class StepEngine final : public Engine {
 public:
  StepEngine(std::size_t register_count, RuleTable rules, const EngineSetup& setup)
      : graph_(register_count, std::move(rules), setup.watched), crawler_(graph_, setup.emission) {}

  void load(const Registers& registers, const Integer& steps) override {
    graph_.load(registers, steps);
  }
  Pause advance(const StepLimit& limit) override { return crawler_.advance(limit); }
  const Registers& registers() override { return graph_.registers(); }
  const Integer& steps() const override { return graph_.steps(); }
  std::size_t last_rule() const override { return graph_.last_rule(); }
  LeapCounts leap_counts() const override { return crawler_.counts(); }

 private:
  StateGraph graph_;
  Crawler crawler_;
};

}  // namespace fractran
