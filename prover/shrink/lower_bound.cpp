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

// What a list has to keep of it even where the halt is not clean. Of a signed output that is only
// the difference.
Row in_outputs(const Problem& problem, Row displacement) {
  displacement.resize(problem.goal.results);
  for (const std::size_t reg : problem.signed_results)
    displacement[reg] -= std::exchange(displacement[reg + 1], 0);
  return displacement;
}

bool halts_clean(const Problem& problem, const Example& example) {
  return example.is_clean && std::ranges::none_of(problem.signed_results, [&](std::size_t reg) {
           return example.results[reg] > 0 && example.results[reg + 1] > 0;
         });
}

// Those of the least affine space that holds the rows, so that a constant does not count.
std::size_t directions_in(const Problem& problem, std::vector<Row> rows) {
  if (rows.empty()) return 0;
  const std::size_t width = rows.front().size();
  // Here the constant counts too, as no other start can make up for it.
  if (problem.keeps_start) rows.emplace_back(width);
  return dimension_of(rows, 0, width);
}

}  // namespace

std::size_t fewest_fractions(const Problem& problem, std::span<const Example> examples) {
  std::vector<Row> of_outputs;
  std::vector<Row> of_clean_halts;
  for (const Example& example : examples) {
    const Row displacement = displacement_of(problem, example);
    of_outputs.push_back(in_outputs(problem, displacement));
    if (halts_clean(problem, example)) of_clean_halts.push_back(displacement);
  }
  return std::max(directions_in(problem, std::move(of_outputs)),
                  directions_in(problem, std::move(of_clean_halts)));
}

}  // namespace fractran::prover
