#include "prover/shrink/lower_bound.hpp"

#include "prover/guess/relations.hpp"

namespace fractran::prover {
namespace {

// In the kept registers. Past the results it is right only for a clean halt.
Row displacement_of(const Problem& problem, const Example& example) {
  Row displacement;
  for (std::size_t reg = 0; reg < problem.kept(); ++reg) {
    const std::int64_t last = reg < example.results.size() ? example.results[reg] : 0;
    displacement.emplace_back(last - problem.original.start[reg] - example.input[reg]);
  }
  return displacement;
}

// That of the least affine space which holds the displacements, so that a constant does not count.
std::size_t dimension_of_displacements(const Problem& problem, std::vector<Row> displacements,
                                       std::size_t registers) {
  // Here the constant counts too, as no other start can make up for it.
  if (problem.keeps_start) displacements.emplace_back(problem.kept());
  return displacements.empty() ? 0 : dimension_of(displacements, 0, registers);
}

}  // namespace

std::size_t fewest_fractions(const Problem& problem, std::span<const Example> examples) {
  std::vector<Row> displacements;
  std::vector<Row> clean_displacements;
  for (const Example& example : examples) {
    displacements.push_back(displacement_of(problem, example));
    if (example.is_clean) clean_displacements.push_back(displacements.back());
  }
  return std::max(
      dimension_of_displacements(problem, std::move(displacements), problem.goal.results),
      dimension_of_displacements(problem, std::move(clean_displacements), problem.kept()));
}

}  // namespace fractran::prover
