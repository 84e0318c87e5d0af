#include "compiler/check/interval.hpp"

namespace fractran {

std::optional<Integer> Interval::size() const {
  if (!first || !last) return std::nullopt;
  return is_empty() ? 0 : *last - *first + 1;
}

Integer Interval::at(const Integer& position) const {
  if (first && !first->is_negative()) return *first + position;
  if (last && !last->is_positive()) return *last - position;
  // The signs take turns until one side is used up.
  const Integer distance = (position + 1) / 2;
  if (first && distance > -*first) return position + *first;
  if (last && distance > *last) return *last - position;
  return (position % 2).is_zero() ? distance : -distance;
}

}  // namespace fractran
