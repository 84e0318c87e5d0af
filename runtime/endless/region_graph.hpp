// A finite picture of all that a run can do from some state on.
//
// Each register has a threshold. Below it the register is known exactly, and from there on only
// modulo a number. No rule needs more than the threshold, so a region says which rule fires.
#pragma once

#include "runtime/engine/engine.hpp"

namespace fractran::endless {

// For each register, the least value that it can have.
using Region = std::vector<int>;

struct Grain {
  std::vector<int> thresholds;
  int modulus = 1;
};

// The states of one region whose step leads into another.
struct Move {
  std::size_t from;
  std::size_t to;
  std::size_t rule;
  // A register has just this value or, if it is free, this or more.
  std::vector<int> least;
  std::vector<bool> is_free;
};

struct RegionGraph {
  // Whether a run can get from the first region to each, by moves that are not cut.
  std::vector<bool> reachable(const std::vector<bool>& is_cut) const;

  // The first holds the state that it was built from.
  std::vector<Region> regions;
  // Whether no rule applies there, or one that pauses, as a fault's does.
  std::vector<bool> ends_run;
  // In the order of `from`.
  std::vector<Move> moves;
};

// Nothing if it would have more than `most_moves`, or if the grain or the rules do not allow it.
std::optional<RegionGraph> build_graph(const std::vector<Rule>& rules, const Registers& state,
                                       const Grain& grain, std::size_t most_moves);

// So that no value of a region can overflow.
inline constexpr int largest_amount = 1 << 16;

}  // namespace fractran::endless
