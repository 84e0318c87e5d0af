// The conditions under which a stretch of a run happens again.
#pragma once

#include <optional>
#include <vector>

#include "runtime/number/terms.hpp"

namespace fractran {

// weight * register + slack >= 0, on the value that the register has when the stretch begins.
//
// A list of guards is a formula: all its clauses must hold, a clause holds if one of its options
// does, and an option if all its guards do. Options arise because an earlier fraction is ruled out
// by any one register that it is short of.
struct Guard {
  enum class Opens : std::uint8_t { clause, option, nothing };

  RegisterId reg = 0;
  Opens opens = Opens::clause;
  // False for the power watch and the step limit, which end a leap but not the loop.
  bool is_program = true;
  Integer weight;
  Integer slack;
};

using Guards = std::vector<Guard>;

// A number of passes, or nothing for no end.
using Passes = std::optional<Integer>;

struct Reach {
  Passes passes;
  // Whether the program itself never leaves the loop.
  bool is_endless = true;

  bool is_zero() const { return passes && passes->is_zero(); }
  void shorten(Passes&& bound) {
    if (bound && (!passes || *bound < *passes)) passes = std::move(bound);
  }
};

// How many passes the formula holds for, given how many each guard holds for, by its index.
template <class PassesOf>
Reach reach_of(const Guards& guards, const PassesOf& passes_of) {
  Reach reach;
  const auto continues = [&](std::size_t i, Guard::Opens opens) {
    return i < guards.size() && guards[i].opens == opens;
  };
  for (std::size_t i = 0; i < guards.size() && (reach.is_endless || !reach.is_zero());) {
    const bool is_program = guards[i].is_program;
    Passes longest = 0;
    do {
      Reach option{passes_of(i++)};
      while (continues(i, Guard::Opens::nothing)) option.shorten(passes_of(i++));
      if (longest && (!option.passes || *option.passes > *longest)) {
        longest = std::move(option.passes);
      }
    } while (continues(i, Guard::Opens::option));
    if (longest && is_program) reach.is_endless = false;
    reach.shorten(std::move(longest));
  }
  return reach;
}

// How many passes a guard holds for, if each pass adds `drift` to its left-hand side.
inline Passes steady_passes(const Guard& guard, const Integer& value, const Integer& drift) {
  // A long value that only grows decides by its sign, and need not be copied.
  if (!value.is_word() && !drift.is_negative() && guard.slack.is_word() && guard.weight == 1) {
    return value.is_negative() ? Passes(0) : std::nullopt;
  }
  Integer margin = guard.slack;
  margin.add_product(guard.weight, value);
  if (margin.is_negative()) return 0;
  if (!drift.is_negative()) return std::nullopt;
  margin /= -drift;
  return std::move(margin += 1);
}

}  // namespace fractran
