// Guesses from the rules alone which registers will count something, before any has.
//
// A register that no rule needs by itself is no state. Of the others, a rule needs or gives only
// one state, and people give their data the small primes.
#pragma once

#include "runtime/engine/rule_table.hpp"

namespace fractran {

// For each register, whether it seems to be no state. `bounds` has the largest small amount of each
// that a rule mentions.
std::vector<bool> guess_counters(const RuleTable& rules, std::span<const std::uint8_t> bounds);

}  // namespace fractran
