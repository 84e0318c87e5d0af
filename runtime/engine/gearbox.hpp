// Decides which of its three gears the default engine runs in.
//
// Steps a second say nothing here, as one stretch of a run can have 10^100 times the steps of the
// next. So now and then the gears race over the same stretch, and the winner gets the next stint.
#pragma once

#include "runtime/number/integer.hpp"

namespace fractran {

enum class Gear { crawling, cruising, leaping };

// All work is counted in the time of one of the cruiser's smaller blocks, as machine code.
using Work = std::int64_t;

class Gearbox {
 public:
  Gear gear() const { return gear_; }
  void note_work(Work work);

  // A race goes on, over as many legs as pauses cut it into, until the cruiser has had its work.
  bool is_racing() const { return stint_left_ <= 0; }
  bool is_at_start_of_race() const { return cruising_ == 0; }
  Work work_left_in_race() const { return race_work() - cruising_; }
  // What the leaper may spend on a leg that took the cruiser so much.
  Work handicap(Work cruising) const { return std::max(cruising, work_left_in_race()); }

  struct Leg {
    Integer steps;
    Work cruising;
    Work leaping;
    bool has_leaper_arrived;
  };
  void note_leg(const Leg& leg);

 private:
  // The first stint is the leaper's, and most short runs end within it.
  static constexpr Work shortest_stint = 1 << 19;

  Work race_work() const;
  void shift_to(Gear winner);

  Gear gear_ = Gear::leaping;
  bool has_cruised_ = false;
  Work stint_left_ = shortest_stint;
  Work leaping_stint_ = shortest_stint;
  Work other_stint_ = shortest_stint;
  // The totals of the present race. The crawler does not run in it, so its work is an estimate.
  Integer crawling_;
  Work cruising_ = 0;
  Work leaping_ = 0;
};

}  // namespace fractran
