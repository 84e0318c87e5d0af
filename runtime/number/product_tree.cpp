#include "runtime/number/product_tree.hpp"

namespace fractran {

ProductTree::ProductTree(std::span<const Integer> leaves) : levels_(1) {
  for (const Integer& leaf : leaves) levels_.front().push_back(leaf.to_big());
  while (levels_.back().size() > 1) {
    const std::vector<Big>& below = levels_.back();
    std::vector<Big> level;
    for (std::size_t i = 0; i < below.size(); i += 2) {
      level.push_back(i + 1 < below.size() ? below[i] * below[i + 1] : below[i]);
    }
    levels_.push_back(std::move(level));
  }
}

std::vector<Integer> ProductTree::gcds_with(const Big& number) const {
  std::vector<Big> remainders{number};
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    std::vector<Big> below(level->size());
    for (std::size_t i = 0; i < below.size(); ++i) below[i] = remainders[i / 2] % (*level)[i];
    remainders = std::move(below);
  }
  std::vector<Integer> gcds;
  for (std::size_t i = 0; i < remainders.size(); ++i) {
    gcds.emplace_back(common_divisor(remainders[i], levels_.front()[i]));
  }
  return gcds;
}

std::vector<Integer> ProductTree::gcds_with_others() const {
  // In the sum of product / leaf over all leaves, a leaf divides every term but its own.
  std::vector<Big> sums(levels_.front().size(), 1);
  for (std::size_t depth = 0; sums.size() > 1; ++depth) {
    const std::vector<Big>& level = levels_[depth];
    std::vector<Big> above;
    for (std::size_t i = 0; i < sums.size(); i += 2) {
      above.push_back(i + 1 < sums.size() ? sums[i] * level[i + 1] + sums[i + 1] * level[i]
                                          : sums[i]);
    }
    sums = std::move(above);
  }
  return gcds_with(sums.front());
}

}  // namespace fractran
