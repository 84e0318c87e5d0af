#include "runtime/engine/gearbox.hpp"

#include <algorithm>

namespace fractran {
namespace {

// About half a second, which is the most that a change in the program's ways can waste.
constexpr Work longest_stint = 1 << 27;
// The longest race is long enough for the leaper's search to reach its widest window.
constexpr Work stint_per_race = 64;
constexpr Work shortest_race = 1 << 16;
// The crawler makes a step in somewhat less than the time of a block. It is no quicker than the
// others over the pause that ends a leg, so a burst of commands must not make it the winner.
constexpr Work crawled_steps_per_work = 2;
constexpr Work work_of_crawled_pause = 64;

}  // namespace

// The second stint is the cruiser's. It would lose any race while it has yet to learn the loops.
void Gearbox::note_work(Work work) {
  stint_left_ -= work;
  if (stint_left_ <= 0 && !std::exchange(has_cruised_, true)) shift_to(Gear::cruising);
}

Work Gearbox::race_work() const {
  return std::max(shortest_race, std::max(leaping_stint_, other_stint_) / stint_per_race);
}

void Gearbox::note_leg(const Leg& leg) {
  crawling_ += leg.steps / crawled_steps_per_work + work_of_crawled_pause;
  cruising_ += leg.cruising;
  leaping_ += leg.leaping;
  if (leg.has_leaper_arrived && work_left_in_race() > 0) return;
  const bool leaper_wins = leg.has_leaper_arrived && leaping_ < cruising_;
  const bool crawler_wins = crawling_ < (leaper_wins ? leaping_ : cruising_);
  // Where the leaper stays far ahead, the next race can wait.
  const bool is_far_ahead = leaper_wins && 4 * leaping_ < cruising_;
  if (is_far_ahead && gear_ == Gear::leaping) leaping_stint_ *= 4;
  if (!leaper_wins) leaping_stint_ = std::max(shortest_stint, leaping_stint_ / 2);
  shift_to(crawler_wins ? Gear::crawling : leaper_wins ? Gear::leaping : Gear::cruising);
  crawling_ = cruising_ = leaping_ = 0;
}

// Stints double, so races take a small share of the time. Leaping where cruising is better costs a
// factor of ten, but the opposite has no bound, so each win of the leaper makes the others start
// afresh.
void Gearbox::shift_to(Gear winner) {
  gear_ = winner;
  if (winner == Gear::leaping) other_stint_ = shortest_stint;
  Work& stint = winner == Gear::leaping ? leaping_stint_ : other_stint_;
  stint_left_ = stint = std::min(2 * stint, longest_stint);
}

}  // namespace fractran
