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
  const auto option_at = [&](std::size_t& i) {
    Passes shortest = passes_of(i++);
    while (continues(i, Guard::Opens::nothing)) {
      Passes other = passes_of(i++);
      if (other && (!shortest || *other < *shortest)) shortest = std::move(other);
    }
    return shortest;
  };
  for (std::size_t i = 0; i < guards.size();) {
    const bool is_program = guards[i].is_program;
    Passes longest = option_at(i);
    while (continues(i, Guard::Opens::option)) {
      Passes other = option_at(i);
      if (longest && (!other || *other > *longest)) longest = std::move(other);
    }
    if (!longest) continue;
    reach.is_endless = reach.is_endless && !is_program;
    reach.shorten(std::move(longest));
    if (!reach.is_endless && reach.is_zero()) break;
  }
  return reach;
}

// Whether the program's part of the formula holds now.
inline bool holds_now(const Guards& guards, const std::vector<Integer>& values) {
  bool clause_holds = true;
  bool option_holds = false;
  for (const Guard& guard : guards) {
    if (guard.opens != Guard::Opens::nothing) {
      clause_holds = clause_holds || option_holds;
      option_holds = true;
    }
    if (guard.opens == Guard::Opens::clause && !std::exchange(clause_holds, !guard.is_program))
      return false;
    Integer margin = guard.slack;
    margin.add_product(guard.weight, values[guard.reg]);
    option_holds = option_holds && !margin.is_negative();
  }
  return clause_holds || option_holds;
}

// How many passes a guard holds for, if each pass adds `drift` to its left-hand side.
inline Passes steady_passes(const Guard& guard, const Integer& value, const Integer& drift) {
  Integer margin = guard.slack;
  margin.add_product(guard.weight, value);
  if (margin.is_negative()) return 0;
  if (!drift.is_negative()) return std::nullopt;
  margin /= -drift;
  return std::move(margin += 1);
}

}  // namespace fractran
