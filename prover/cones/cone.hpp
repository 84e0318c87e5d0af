// Sets of states that need no solver: a base plus any natural multiples of some periods.
//
// A cone holds no conditions. Where a question has no one answer for all its points, it is cut into
// smaller cones that have. vector_list.hpp is a list in these terms, and phase.hpp runs one from a
// cone. simulation.hpp shows that one list can stand in for another, with a region.hpp for each
// place at which they meet. from_facts.hpp is the way in from the rest of the prover.
#pragma once

#include <cstdint>
#include <vector>

namespace fractran::prover {

using Vector = std::vector<std::int64_t>;

// No entry gets larger, so the product of two is exact.
inline constexpr std::int64_t largest_entry = std::int64_t{1} << 30;

// Adds to the entries of `sum` from `offset` on. Throws GiveUp past the largest entry.
void add_multiple(Vector& sum, const Vector& addend, std::int64_t times, std::size_t offset = 0);
Vector slice(const Vector& vector, std::size_t offset, std::size_t width);
bool is_all_zero(const Vector& vector);

struct Cone;

// Work that is left, in steps of a short list. It bounds memory as well as time.
class Budget {
 public:
  explicit Budget(std::size_t work) : left_(work) {}

  // Throws GiveUp once it is used up, and Abandoned once this thread's deadline has passed.
  void spend(std::size_t work = 1);
  // Of a cone, and of so many words that go with it.
  void spend_on_copy(const Cone& cone, std::size_t more_words = 0);
  std::size_t left() const { return left_; }

 private:
  std::size_t left_;
};

struct Cone {
  std::size_t width() const { return base.size(); }
  // Whether all points have the same value there.
  bool is_fixed(std::size_t coordinate) const;

  // Each of these three returns some of the points, and keeps the others.
  // Those that do not use the period.
  Cone cut_off_face(std::size_t period);
  // Those that use `more` more often than `less`.
  Cone cut_off_wedge(std::size_t more, std::size_t less);
  // Those whose use of the period is no multiple of the modulus.
  std::vector<Cone> cut_off_residues(std::size_t period, std::int64_t modulus);

  // Each point goes on with those coordinates of the same point of `from`, which has as many
  // periods, or is this cone.
  void append(const Cone& from, std::size_t offset, std::size_t count);
  // The points without their other coordinates.
  Cone part(std::size_t offset, std::size_t count) const;
  // Drops periods that are 0 or stand twice.
  void tidy();

  bool operator==(const Cone&) const = default;

  Vector base;
  std::vector<Vector> periods = {};
};

// The points of the cones at which the coordinate is `least` or more. No period of the result is
// negative there.
std::vector<Cone> where_at_least(std::vector<Cone> cones, std::size_t coordinate,
                                 std::int64_t least, Budget& budget);

}  // namespace fractran::prover
