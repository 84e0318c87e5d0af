// Guesses a measure. Each amount in it is a small sum of variables that never rises on the ways
// that are left, and falls on some of them.
#pragma once

#include "prover/induction/measure.hpp"

namespace fractran::prover {

struct MeasureGuess {
  std::optional<Measure> measure;
  // If there is none, a node on a cycle along which nothing was found to fall.
  std::size_t stuck_at = 0;
};

MeasureGuess guess_measure(const std::vector<Transition>& ways, std::size_t nodes,
                           Reasoner& reasoner);

}  // namespace fractran::prover
