#include "prover/cones/region.hpp"

#include <algorithm>

namespace fractran::prover {
namespace {

// The width, if all are 0.
std::size_t pivot_of(const Vector& step) {
  const auto first = std::ranges::find_if(step, [](std::int64_t entry) { return entry != 0; });
  return static_cast<std::size_t>(first - step.begin());
}

std::int64_t floor_quotient(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

}  // namespace

Region::Region(const Cone& cone) : floor_(cone.base), origin_(cone.base) { include(cone); }

void Region::include(const Cone& cone) {
  for (std::size_t i = 0; i < floor_.size(); ++i) floor_[i] = std::min(floor_[i], cone.base[i]);
  add_step(from_origin(cone.base));
  for (const Vector& period : cone.periods) add_step(period);
  normalise();
}

bool Region::holds(const Cone& cone) const {
  return std::ranges::equal(cone.base, floor_, std::greater_equal()) &&
         std::ranges::all_of(cone.periods, [&](const Vector& period) { return spans(period); }) &&
         spans(from_origin(cone.base));
}

// No point needs a negative multiple of a step: the first such step would leave its pivot below the
// floor, as the earlier ones only lower it.
std::vector<Cone> Region::cones(Budget& budget) const {
  std::vector<Cone> parts{{origin_, steps_}};
  for (std::size_t i = 0; i < floor_.size(); ++i)
    parts = where_at_least(std::move(parts), i, floor_[i], budget);
  std::ranges::stable_sort(parts, std::greater(),
                           [](const Cone& cone) { return cone.periods.size(); });
  return parts;
}

Vector Region::from_origin(Vector point) const {
  add_multiple(point, origin_, -1);
  return point;
}

bool Region::spans(Vector step) const {
  for (const Vector& own : steps_) {
    const std::size_t pivot = pivot_of(own);
    add_multiple(step, own, -(step[pivot] / own[pivot]));
  }
  return is_all_zero(step);
}

void Region::add_step(Vector step) {
  auto own = steps_.begin();
  for (; own != steps_.end() && pivot_of(*own) <= pivot_of(step); ++own) {
    // Euclid's algorithm on whole steps keeps the lattice, and leaves this one 0 at the pivot.
    for (const std::size_t pivot = pivot_of(*own); step[pivot] != 0; std::swap(*own, step))
      add_multiple(*own, step, -((*own)[pivot] / step[pivot]));
  }
  if (!is_all_zero(step)) steps_.insert(own, std::move(step));
}

void Region::normalise() {
  for (auto step = steps_.begin(); step != steps_.end(); ++step) {
    const std::size_t pivot = pivot_of(*step);
    if ((*step)[pivot] < 0) std::ranges::transform(*step, step->begin(), std::negate());
    const std::int64_t size = (*step)[pivot];
    add_multiple(origin_, *step, -floor_quotient(origin_[pivot] - floor_[pivot], size));
    for (auto earlier = steps_.begin(); earlier != step; ++earlier)
      add_multiple(*earlier, *step, floor_quotient(-(*earlier)[pivot], size));
  }
}

}  // namespace fractran::prover
