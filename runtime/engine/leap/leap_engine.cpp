#include "runtime/engine/leap/leap_engine.hpp"

namespace fractran {
namespace {

// Long enough for the search to reach its widest window.
constexpr std::size_t work_per_trial = 1U << 17U;
// About what the stepper does in the time of one unit of the leaper's work.
constexpr std::size_t break_even_steps = 12;
constexpr std::int64_t shortest_burst = 1 << 22;
constexpr std::int64_t longest_burst = 1 << 26;

}  // namespace

LeapEngine::LeapEngine(std::size_t register_count, std::vector<Rule> rules,
                       const EngineSetup& setup)
    : graph_(register_count, std::move(rules), setup.watched),
      stepper_(graph_),
      leaper_(graph_, setup.records_folds),
      may_back_off_(!setup.records_folds),
      next_burst_(shortest_burst) {}

void LeapEngine::load(const Registers& registers, const Integer& steps) {
  graph_.load(registers, steps);
  leaper_.reset();
}

Pause LeapEngine::advance(const StepLimit& limit) {
  const Integer before = graph_.steps();
  if (burst_left_.is_positive()) {
    const Pause pause = stepper_.advance(limit);
    burst_left_ -= graph_.steps() - before;
    last_rule_ = graph_.last_rule();
    return pause;
  }
  const Pause pause = leaper_.advance(limit);
  steps_in_trial_ += graph_.steps() - before;
  last_rule_ = leaper_.last_rule();
  if (may_back_off_ && leaper_.work() - work_before_trial_ >= work_per_trial) judge_trial();
  return pause;
}

void LeapEngine::judge_trial() {
  const std::size_t work = leaper_.work() - std::exchange(work_before_trial_, leaper_.work());
  if (std::exchange(steps_in_trial_, 0) >= break_even_steps * work) {
    next_burst_ = shortest_burst;
    return;
  }
  burst_left_ = next_burst_;
  next_burst_ = std::min<Integer>(next_burst_ * 2, longest_burst);
  leaper_.break_history();
  leaper_.hasten_search();
}

}  // namespace fractran
