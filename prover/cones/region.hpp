// The points of a lattice that are at or above a floor in every coordinate. Any linear equations
// and congruences between registers make a lattice, and unlike cones, regions have a least common
// superset.
#pragma once

#include "prover/cones/cone.hpp"

namespace fractran::prover {

// The cones that it is given are natural. Functions throw GiveUp if numbers grow too large.
class Region {
 public:
  // The least that holds the cone.
  explicit Region(const Cone& cone);
  // Becomes the least that also holds this one.
  void include(const Cone& cone);

  bool holds(const Cone& cone) const;
  // Between them they have just its points.
  std::vector<Cone> cones(Budget& budget) const;

  // The form is canonical, so equal regions compare equal.
  auto operator<=>(const Region&) const = default;

 private:
  Vector from_origin(Vector point) const;
  bool spans(Vector step) const;
  void add_step(Vector step);
  void normalise();

  Vector floor_;
  // A point of the lattice. At each step's pivot it is less than that step above the floor.
  Vector origin_;
  // In Hermite's normal form. The pivot of each is its first entry that is not 0. It is positive,
  // and comes after those of the earlier steps, which are at most 0 there.
  std::vector<Vector> steps_;
};

}  // namespace fractran::prover
