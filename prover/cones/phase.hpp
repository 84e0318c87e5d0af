// Runs a list from all points of a cone, up to the end of its next loop.
//
// The loops here are flat: every pass fires the same rules. A phase is what comes before such a
// loop, the loop, and the part of a pass at which it breaks off. A repetition that is short and the
// same for all points, such as that of turning twins back, does not count as one.
#pragma once

#include "prover/cones/vector_list.hpp"

namespace fractran::prover {

struct Stop {
  enum class Kind { pauses, halts, fails, never_halts };

  bool is_over() const { return kind != Kind::pauses; }
  bool goes_wrong() const { return kind == Kind::fails || kind == Kind::never_halts; }

  auto operator<=>(const Stop&) const = default;

  Kind kind = Kind::pauses;
  // The same wherever the same loop has broken off in the same way. It is only a hint.
  std::size_t place = 0;
};

struct Arrival {
  // The state means nothing if the run goes wrong.
  Cone cone;
  Stop stop;
};

// The list's registers are the coordinates from `offset` on, and natural at all points. The other
// coordinates go along unchanged. Between them the arrivals cover the cone, and the widest comes
// first. A run that pauses has taken at least one step. Throws as Budget::spend does.
std::vector<Arrival> run_phase(const VectorList& list, std::size_t offset, Cone cone,
                               Budget& budget);

// Where the run from one state ends. It pauses if that takes more than `work`, which here counts
// the steps of this list that are not leapt over. Throws Abandoned.
Arrival run_to_end(const VectorList& list, Vector state, std::size_t work);

}  // namespace fractran::prover
