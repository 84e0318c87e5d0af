#include "runtime/engine/leap_engine.hpp"

#include "runtime/assert.hpp"

namespace fractran {
namespace {

// A fifth of a millisecond or so, after which the caller can look at the clock.
constexpr Work work_per_slice = 1 << 16;
// It takes twice that. A close race thus goes to the leaper, which is as quick where blocks are
// interpreted.
constexpr Work work_of_leaper_move = 12;

}  // namespace

LeapEngine::LeapEngine(std::size_t register_count, RuleTable rules, const EngineSetup& setup)
    : graph_(register_count, std::move(rules), setup.watched),
      crawler_(graph_, setup.emission),
      cruiser_(graph_, setup.emission),
      leaper_(graph_, setup.records_folds) {
  if (setup.kind == EngineKind::cruise) fixed_gear_ = Gear::cruising;
  if (setup.records_folds) fixed_gear_ = Gear::leaping;
}

void LeapEngine::load(const Registers& registers, const Integer& steps) {
  graph_.load(registers, steps);
  cruiser_.reset();
  leaper_.reset();
}

Pause LeapEngine::advance(const StepLimit& limit) {
  // The cruiser does not note which rule came last, and whoever asks for one step wants to know.
  if (limit && *limit - graph_.steps() <= 1)
    return drive(Gear::leaping, limit, work_per_slice).pause;
  if (fixed_gear_) return drive(*fixed_gear_, limit, work_per_slice).pause;
  if (gearbox_.is_racing()) return race(limit);
  const auto [pause, work] = drive(gearbox_.gear(), limit, work_per_slice);
  gearbox_.note_work(work);
  return pause;
}

LeapEngine::Stretch LeapEngine::drive(Gear gear, const StepLimit& limit, Work work) {
  if (std::exchange(last_gear_, gear) != gear) {
    cruiser_.break_survey();
    leaper_.break_history();
    leaper_.hasten_search();
  }
  if (gear == Gear::cruising) {
    const Work before = cruiser_.work();
    const Pause pause = cruiser_.advance(limit, work);
    return {pause, cruiser_.work() - before};
  }
  if (gear == Gear::leaping) {
    const std::size_t before = leaper_.work();
    const Pause pause =
        leaper_.advance(limit, static_cast<std::size_t>(work / work_of_leaper_move) + 1);
    return {pause, static_cast<Work>(leaper_.work() - before) * work_of_leaper_move};
  }
  const Work before = crawler_.work();
  const Pause pause = crawler_.advance(limit);
  return {pause, crawler_.work() - before};
}

// The cruiser goes first, the leaper tries to get as far from the same state, and the run goes on
// from whichever is ahead. Both stop at the first pause, so none is passed over or seen twice.
Pause LeapEngine::race(const StepLimit& limit) {
  constexpr Work stride = 1 << 10;
  // However long the numbers are, the cruiser needs so many moves to see a nest.
  constexpr Work fewest_moves = 512;
  const Registers start = graph_.registers();
  const Integer& first_step = start[graph_.clock()];
  const auto cruising = [&] { return cruiser_.work() - cruiser_.work_of_learning(); };
  const Work before = cruising();
  cruiser_.break_survey();
  // The run may be in a loop that the cruiser would have found soon.
  if (gearbox_.is_at_start_of_race() && last_gear_ == Gear::leaping && cruiser_.is_learning())
    cruiser_.hasten_survey();
  // If this throws, the leaper's history must not be taken for the past of the present state.
  const Gear gear_before = std::exchange(last_gear_, Gear::cruising);
  const Pause cruiser_pause = cruiser_.advance(
      limit, std::max(gearbox_.work_left_in_race(), fewest_moves * cruiser_.work_of_arithmetic()));
  if (cruiser_pause == Pause::halted || cruiser_pause == Pause::endless) return cruiser_pause;
  const Registers goal = graph_.registers();
  const Integer& last_step = goal[graph_.clock()];
  const std::size_t last_rule = graph_.last_rule();
  Gearbox::Leg leg{.steps = last_step - first_step, .cruising = cruising() - before};

  graph_.load(start, first_step);
  last_gear_ = gear_before;
  Pause pause = Pause::busy;
  const Work allowed = gearbox_.handicap(leg.cruising);
  while (pause == Pause::busy && graph_.steps() < last_step && leg.leaping < allowed) {
    const Stretch stretch = drive(Gear::leaping, limit, stride);
    pause = stretch.pause;
    leg.leaping += stretch.work;
  }
  leg.has_leaper_arrived = pause != Pause::busy || graph_.steps() >= last_step;
  FRACTRAN_ASSERT(graph_.steps() != last_step || graph_.registers() == goal, "the gears agree");
  gearbox_.note_leg(leg);
  if (leg.has_leaper_arrived) return pause;
  graph_.load(goal, last_step);
  graph_.set_last_rule(last_rule);
  last_gear_ = Gear::cruising;
  return cruiser_pause;
}

}  // namespace fractran
