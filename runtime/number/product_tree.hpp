// Products of a list in pairs, fours, eights and so on, which turn n^2 gcds into a few long
// multiplications and divisions.
#pragma once

#include <span>
#include <vector>

#include "runtime/number/integer.hpp"

namespace fractran {

class ProductTree {
 public:
  // There is at least one leaf.
  explicit ProductTree(std::span<const Integer> leaves);

  const Big& product() const { return levels_.back().front(); }
  // The gcd of each leaf with `number`.
  std::vector<Integer> gcds_with(const Big& number) const;
  // The gcd of each leaf with the product of all the others.
  std::vector<Integer> gcds_with_others() const;

 private:
  std::vector<std::vector<Big>> levels_;
};

}  // namespace fractran
