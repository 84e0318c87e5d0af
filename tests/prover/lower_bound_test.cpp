// The fewest fractions that `shrink` says a list needs.
#include <gmock/gmock.h>

#include <set>

#include "fractran/prover.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_list.hpp"

namespace fractran::testing {
namespace {

std::size_t fewest_for(const std::string& text, ShrinkRequest request = {}) {
  const WorkClock clock;
  request.jobs = 1;
  request.timeout_seconds = 0.1;
  return shrink(FractionList::parse(text), request).fewest_possible;
}

TEST(LowerBound, CountsOnlyTheDirectionsThatEveryListNeeds) {
  const std::string header = "# input a: 2\n# input b: 3\n# output x: 5\n";
  EXPECT_EQ(fewest_for(header + "5/6 1/2 1/3"), 3);
  EXPECT_EQ(fewest_for("# input a[0]: 2\n# input a[1]: 3\n# output x: 5\n5/2 25/3"), 2);
  // What the original leaves beside its outputs, another list need not.
  EXPECT_EQ(fewest_for(header + "35/6 7/2 7/3"), 1);
  // Nor does an input count on which it fails or never halts.
  EXPECT_EQ(fewest_for(header + "# fault 7: no b\n7/3 5/2"), 1);
  EXPECT_EQ(fewest_for(header + "11/3 3/11 5/2"), 1);
  // A constant is free, unless the start is given.
  EXPECT_EQ(fewest_for("# start: 7\n# input a: 2\n5/2 11/7"), 1);
  EXPECT_EQ(fewest_for("5/2 11/7", {.start = "7 * 2^a"}), 2);
}

TEST(LowerBound, CountsBothPrimesOfASignedOutputOnlyInACleanHalt) {
  const std::string header = "# input a: 2\n# input b: 3\n# output x: +5 -7\n";
  EXPECT_EQ(fewest_for(header + "1/6 5/2 7/3"), 3);
  EXPECT_EQ(fewest_for("# start: 11\n" + header + "1/6 5/2 7/3"), 1);
  // The output is always 0, which 1/2 gives too.
  EXPECT_EQ(fewest_for("# input a: 2\n# output x: +5 -7\n35/4 1/2"), 1);
}

// For these, 5/6 is enough.
TEST(LowerBound, IsNotGivenForInputsThatAreTiedTogether) {
  EXPECT_EQ(fewest_for("5/6 1/2 1/3", {.start = "2^a * 3^b", .where = "a * a == b * b"}), 0);
  EXPECT_EQ(fewest_for("5/6 1/2 1/3", {.start = "2^a * 3^a"}), 0);
  for (const std::string remark : {"# only-where: a == b\n", "# only-from: 6^a\n"})
    EXPECT_EQ(fewest_for("# fractran 1\n" + remark + "5/6 1/2 1/3", {.start = "2^a * 3^b"}), 0);
}

using Exponents = std::vector<Integer>;

// By Gauss's elimination in whole numbers.
std::size_t exact_rank(std::vector<Exponents> rows) {
  std::size_t rank = 0;
  while (!rows.empty()) {
    const Exponents row = std::move(rows.back());
    rows.pop_back();
    std::size_t pivot = 0;
    while (pivot < row.size() && row[pivot].is_zero()) ++pivot;
    if (pivot == row.size()) continue;
    ++rank;
    for (Exponents& other : rows) {
      const Integer times = other[pivot];
      for (std::size_t i = 0; i < row.size(); ++i)
        other[i] = other[i] * row[pivot] - row[i] * times;
    }
  }
  return rank;
}

// Those of the runs that halt, for the eight choices of the bits a, b and c, from start to end.
std::vector<Exponents> displacements_on_all_bits(const Program& program) {
  std::vector<Exponents> displacements;
  for (int bits = 0; bits < 8; ++bits) {
    const std::array given{bits % 2, bits / 2 % 2, bits / 4};
    const Ran ran = run(program, fmt::format("a={} b={} c={}", given[0], given[1], given[2]),
                        {.max_steps = 2000});
    if (ran.status != Status::halted) continue;
    Exponents& displacement = displacements.emplace_back();
    for (const int prime : {2, 3, 5, 7, 11, 13})
      displacement.push_back(ran.factors().exponent_of(prime));
    for (std::size_t i = 0; i < given.size(); ++i) displacement[i] -= given[i];
  }
  return displacements;
}

TEST(RandomLowerBound, IsTheRankOfAllTheRuns) {
  const std::string header =
      "# input a: 2\n# input b: 3\n# input c: 5\n# bit: a\n# bit: b\n# bit: c\n";
  std::set<std::size_t> ranks;
  for (const std::uint64_t seed : seeds(60)) {
    Random random(seed);
    const std::string text = header + random_list(random);
    std::vector<Exponents> displacements = displacements_on_all_bits(list(text));
    // All inputs are 0 in the first run, so it changes nothing, and no constant is left to take
    // off.
    const std::size_t rank = exact_rank(std::move(displacements));
    ASSERT_EQ(fewest_for(text), rank) << text;
    ranks.insert(rank);
  }
  EXPECT_GT(ranks.size(), 3);
}

}  // namespace
}  // namespace fractran::testing
