// The walk in vectors of the processor, against plain runs and the plain cost.
#include <gmock/gmock.h>

#include "prover/walk/lanes.hpp"
#include "tests/support/random_list.hpp"
#include "tests/support/vector_lists.hpp"

namespace fractran::testing {
namespace {

using prover::Example;
using prover::VectorList;
using prover::Walk;

template <std::size_t lanes>
void expect_lanes_to_match(const VectorList& list, const prover::Vector& input) {
  prover::LaneList<lanes> packed;
  packed.assign(list);
  ASSERT_EQ(packed.unpacked(list.width()), list);
  const bool all_take =
      std::ranges::none_of(list.rules, prover::is_all_zero, &prover::VectorRule::needs);
  const auto largest = static_cast<std::uint16_t>(largest_exponent_in(list));
  EXPECT_EQ(packed.cost(largest), all_take ? cost_of(list) : packed.too_costly);
  if (largest > 0) EXPECT_EQ(packed.cost(largest - 1), packed.too_costly);

  prover::LaneList<lanes> end;
  prover::load(end.rows[0], input);
  end.rows[0] += packed.rows[0];
  const std::optional<prover::Vector> last = last_state(list, input, 60);
  ASSERT_EQ(packed.run(end.rows[0], 60) <= 60, last.has_value());
  if (last) EXPECT_EQ(end.unpacked(list.width()).start, *last);
}

TEST(RandomWalks, VectorsRunAndCostAsPlainListsDo) {
  for (const std::uint64_t seed : seeds(200)) {
    Random random(seed);
    const VectorList narrow =
        vectors_of(random_list(random), 6, random.pick<int>({1, 10, 1 << 20}));
    const prover::Vector input{random.between(0, 9), random.between(0, 9), 0, 0, 0, 1};
    expect_lanes_to_match<8>(narrow, input);
    // These are in the last lanes.
    prover::RegisterOrder order = prover::with_the_others({}, 64);
    std::ranges::reverse(order);
    expect_lanes_to_match<64>(reordered(narrow, order), prover::reordered(input, order));
  }
}

std::vector<Example> examples_of(const VectorList& list) {
  std::vector<Example> examples;
  for (const prover::Vector& input : points_of(orthant(2, 3), 5))
    examples.push_back(
        {input, prover::slice(last_state(list, input, 999).value(), 0, 3), true, 99});
  return examples;
}

// The larger of a and b, with a state and a detour.
VectorList long_maximum(std::size_t width) {
  const VectorList list = vectors_of("11/7 13/11 5/13 7/6 11/2 13/3", 6);
  return reordered(list, prover::with_the_others({}, width));
}

TEST(Walks, AreTheSameWithAllInstructionsAndEndInAListThatPasses) {
  for (const std::size_t width : {7U, 12U, 20U, 40U}) {
    const VectorList first = long_maximum(width);
    const std::vector<Example> examples = examples_of(first);
    std::optional<VectorList> best;
    for (const prover::InstructionSet instructions : prover::instruction_sets()) {
      const auto walk = Walk::from(first, examples, {.seed = width, .instructions = instructions});
      walk->set_temperature(0.7);
      for (int slice = 0; slice < 6; ++slice, walk->go_back()) walk->go(50'000);
      EXPECT_EQ(walk->best(), best.value_or(walk->best())) << width;
      best = walk->best();
    }
    EXPECT_LT(best.value().size(), first.size()) << width;
    for (Example example : examples) {
      example.results.resize(width);
      EXPECT_EQ(last_state(*best, example.input, 9999), example.results) << width;
    }
  }
}

TEST(Walks, KeepTheStartIfAskedTo) {
  // The first fraction only turns the start into another.
  const VectorList first = vectors_of("25/7 5/2 5/3", 5, 7);
  for (const bool keeps_start : {true, false}) {
    const auto walk = Walk::from(first, examples_of(first), {.keeps_start = keeps_start});
    walk->set_temperature(0.7);
    for (int slice = 0; slice < 4; ++slice) walk->go(50'000);
    EXPECT_EQ(walk->best().start == first.start, keeps_start);
    EXPECT_EQ(walk->best_size(), keeps_start ? 3 : 2);
  }
}

}  // namespace
}  // namespace fractran::testing
