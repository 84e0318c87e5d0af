// A plain list as vectors of exponents, with its registers in any order.
#pragma once

#include <span>

#include "prover/cones/cone.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran::prover {

struct VectorRule {
  static VectorRule in_lowest_terms(Vector change);

  auto operator<=>(const VectorRule&) const = default;

  // At least what it takes.
  Vector needs;
  Vector change;
  bool fails = false;
};

struct VectorList {
  std::size_t width() const { return start.size(); }
  std::size_t size() const { return rules.size(); }

  auto operator<=>(const VectorList&) const = default;

  Vector start;
  std::vector<VectorRule> rules = {};
};

// A run that does not fail is the same in both.
VectorList without_failures(VectorList list);

// The list's start, with each of the inputs added to its first registers.
Cone first_states(const VectorList& list, const Cone& inputs);

// The order of some registers, by their numbers.
using RegisterOrder = std::vector<std::size_t>;

// Without any that has come before.
RegisterOrder each_once(const RegisterOrder& registers);
// These, each once, and then the others below `width`.
RegisterOrder with_the_others(RegisterOrder first, std::size_t width);

// A number past the vector stands for a new register, which is 0.
Vector reordered(const Vector& vector, const RegisterOrder& order);
Cone reordered(const Cone& cone, const RegisterOrder& order);
VectorList reordered(const VectorList& list, const RegisterOrder& order);

// Throws GiveUp past the largest entry.
std::int64_t entry_for(const Integer& number);

// In the order of the basis, which covers the start. Throws GiveUp if it is too large.
VectorList vector_list_of(const Anatomy& anatomy, const Factored& start);
// Those of Anatomy::registers_of.
RegisterOrder registers_of(const Anatomy& anatomy, const std::vector<const Label*>& labels);
inline RegisterOrder registers_of(const Anatomy& anatomy, Role role) {
  return registers_of(anatomy, anatomy.program().labels_of(role));
}

Factored number_of(const Vector& exponents, std::span<const Integer> bases);
// The bases are pairwise coprime, one for each register. Rules that fail give the next prime, which
// has the only label.
Program program_of(const VectorList& list, std::span<const Integer> bases);
// The bases, and then the least primes that divide none of them.
std::vector<Integer> with_new_primes(std::vector<Integer> bases, std::size_t count);

}  // namespace fractran::prover
