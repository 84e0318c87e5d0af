// The values of one range, in the order in which they are tried: outwards from the one nearest to
// 0.
#pragma once

#include <optional>

#include "runtime/number/integer.hpp"

namespace fractran {

// Both ends are included, and one that is absent is infinite.
struct Interval {
  bool is_empty() const { return first && last && *first > *last; }
  bool goes_below_zero() const { return !is_empty() && (!first || first->is_negative()); }
  // Nothing if it is infinite.
  std::optional<Integer> size() const;
  // As in 0, -1, 1, -2, 2, 3, 4 for -2..4. `position` is less than the size.
  Integer at(const Integer& position) const;

  std::optional<Integer> first = {};
  std::optional<Integer> last = {};
};

inline Integer distance_from_zero(const Integer& value) {
  return value.is_negative() ? -value : value;
}

}  // namespace fractran
