// Cones, regions and phases against their single points, and simulations against plain runs.
#include <gmock/gmock.h>

#include <set>

#include "prover/guess/widening.hpp"
#include "prover/symbolic/rational_polynomial.hpp"
#include "tests/support/random_list.hpp"
#include "tests/support/vector_lists.hpp"

namespace fractran::testing {
namespace {

using prover::Budget;
using prover::Cone;
using prover::HaltGoal;
using prover::Region;
using prover::Stop;
using prover::Vector;
using prover::VectorList;

constexpr std::size_t ample_work = 1'000'000;

Vector random_vector(Random& random, std::size_t width, int low, int high) {
  Vector vector;
  while (vector.size() < width) vector.push_back(random.between(low, high));
  return vector;
}

// Those whose first `count` coordinates are at most `most`. Each period raises one of those, and
// lowers none.
std::multiset<Vector> points_within(const Cone& cone, std::size_t count, int most) {
  const auto is_within = [&](const Vector& point) {
    return std::ranges::max(prover::slice(point, 0, count)) <= most;
  };
  if (!is_within(cone.base)) return {};
  if (cone.periods.empty()) return {cone.base};
  Cone further = cone;
  prover::add_multiple(further.base, cone.periods.back(), 1);
  Cone narrower = cone;
  narrower.periods.pop_back();
  std::multiset<Vector> points = points_within(narrower, count, most);
  points.merge(points_within(further, count, most));
  return points;
}

TEST(RandomCones, ABoundKeepsJustThePointsThatMeetIt) {
  for (const std::uint64_t seed : seeds(150)) {
    Random random(seed);
    Cone cone = orthant(3, 4);
    for (Vector& period : cone.periods) period[3] = random.between(-4, 4);
    const int least = random.between(-5, 5);
    std::multiset<Vector> expected = points_within(cone, 3, 4);
    std::erase_if(expected, [&](const Vector& point) { return point[3] < least; });
    Budget budget(ample_work);
    std::multiset<Vector> found;
    for (const Cone& part : where_at_least({cone}, 3, least, budget))
      found.merge(points_within(part, 3, 4));
    ASSERT_EQ(found, expected) << seed;
  }
}

TEST(RandomCones, ARegionHoldsWhatItWasGivenAndItsConesHaveJustItsPoints) {
  std::size_t points_left_out = 0;
  for (const std::uint64_t seed : seeds(120)) {
    Random random(seed);
    const auto random_cone = [&] {
      return Cone{random_vector(random, 3, 0, 3),
                  std::vector(random.chance(50) ? 1 : 0, random_vector(random, 3, 0, 3))};
    };
    const std::array given{random_cone(), random_cone()};
    Region region(given[0]);
    region.include(given[1]);
    ASSERT_TRUE(region.holds(given[0]) && region.holds(given[1])) << seed;
    Budget budget(ample_work);
    std::multiset<Vector> found;
    for (const Cone& cone : region.cones(budget)) found.merge(points_within(cone, 3, 5));
    for (const Vector& point : points_of(orthant(3, 3), 5)) {
      ASSERT_EQ(found.count(point), region.holds({point}) ? 1 : 0) << seed;
      points_left_out += 1 - found.count(point);
    }
  }
  EXPECT_GT(points_left_out, 100 * seeds(120).size());
}

// The coordinates are two inputs, and then the registers, of which the last counts the steps.
void expect_phase_to_match_steps(VectorList list, Cone start, std::set<Stop::Kind>& kinds) {
  constexpr int most = 7;
  list = reordered(list, prover::with_the_others({}, list.width() + 1));
  for (prover::VectorRule& rule : list.rules) rule.change.back() = 1;
  start = reordered(start, prover::with_the_others({}, list.width()));
  Cone cone = orthant(2, 2);
  cone.append(start, 0, list.width());
  Budget budget(20'000);
  std::multiset<Vector> inputs;
  for (const auto& [part, stop] : run_phase(list, 2, cone, budget)) {
    kinds.insert(stop.kind);
    for (const Vector& point : points_within(part, 2, most)) {
      inputs.insert({point[0], point[1]});
      Vector state = start.base;
      for (const std::size_t i : {0U, 1U}) prover::add_multiple(state, start.periods[i], point[i]);
      const std::int64_t steps = stop.kind == Stop::Kind::never_halts ? 300 : point.back();
      while (state.back() < steps) ASSERT_TRUE(take_step(list, state));
      if (stop.kind == Stop::Kind::never_halts) continue;
      ASSERT_EQ(state, prover::slice(point, 2, list.width()));
      ASSERT_EQ(take_step(list, state), stop.kind == Stop::Kind::pauses);
      ASSERT_TRUE(stop.is_over() || steps > 0);
    }
  }
  ASSERT_EQ(inputs, points_within(orthant(2, 2), 2, most));
}

TEST(RandomCones, EachPointOfAPhaseIsWherePlainStepsLead) {
  std::set<Stop::Kind> kinds;
  std::size_t too_hard = 0;
  for (const std::uint64_t seed : seeds(250)) {
    Random random(seed);
    const bool has_states = random.chance(40);
    const std::string text = has_states ? random_state_machine(random) : random_list(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const VectorList list = vectors_of(text, 14, has_states ? 17 : 1);
    Cone inputs{random_vector(random, 4, 0, random.chance(20) ? 30 : 1),
                {random_vector(random, 4, 0, 2), random_vector(random, 4, 0, 1)}};
    try {
      ASSERT_NO_FATAL_FAILURE(expect_phase_to_match_steps(list, first_states(list, inputs), kinds));
    } catch (const prover::GiveUp&) {
      ++too_hard;
    }
  }
  EXPECT_EQ(kinds.size(), 3);
  EXPECT_LT(too_hard, seeds(250).size() / 10);
}

std::vector<Cone> joint_starts(const VectorList& first, const VectorList& second,
                               std::size_t inputs) {
  Cone cone = first_states(first, orthant(inputs, inputs));
  cone.append(first_states(second, orthant(inputs, inputs)), 0, second.width());
  return {cone};
}

// The inputs are the first two registers, and the results the first three.
bool is_simulated(const VectorList& first, const VectorList& second,
                  HaltGoal::Rest rest = HaltGoal::Rest::stays_clean, std::size_t inputs = 2,
                  std::size_t work = ample_work) {
  return prove_by_simulation({first, second, {3, rest}}, joint_starts(first, second, inputs), work);
}

VectorList slightly_changed(VectorList list, Random& random) {
  const auto any_rule = [&]() -> prover::VectorRule& {
    return list
        .rules[static_cast<std::size_t>(random.between(0, static_cast<int>(list.size()) - 1))];
  };
  prover::VectorRule& rule = any_rule();
  Vector change = rule.change;
  if (random.chance(30)) {
    std::swap(rule, any_rule());
    return list;
  }
  if (random.chance(50)) {
    prover::add_multiple(change, any_rule().change, 1);
  } else {
    change[static_cast<std::size_t>(random.between(0, 5))] += random.chance(50) ? 1 : -1;
  }
  rule = prover::VectorRule::in_lowest_terms(change);
  return list;
}

TEST(RandomCones, NoSimulationContradictsARun) {
  std::size_t proved = 0;
  std::size_t different = 0;
  for (const std::uint64_t seed : seeds(1000)) {
    Random random(seed);
    const bool has_states = random.chance(30);
    const VectorList first = vectors_of(
        has_states ? random_state_machine(random) : random_list(random), 14, has_states ? 17 : 1);
    const VectorList second = slightly_changed(first, random);
    bool differ = false;
    bool halts = false;
    for (const Vector& input : points_of(orthant(2, 2), 6)) {
      const std::optional<Vector> ours = last_state(first, input, 100);
      if (!ours || differ) continue;
      const std::optional<Vector> theirs = last_state(second, input, 3000);
      halts = true;
      differ = !theirs || prover::slice(*ours, 0, 3) != prover::slice(*theirs, 0, 3);
    }
    const bool is_proved = is_simulated(first, second, HaltGoal::Rest::is_free, 2, 40'000);
    ASSERT_FALSE(is_proved && differ) << seed;
    proved += is_proved && halts ? 1 : 0;
    different += differ ? 1 : 0;
  }
  EXPECT_GT(proved, seeds(1000).size() / 10);
  EXPECT_GT(different, seeds(1000).size() / 25);
}

const char* const plain_remainder = "11/17 51/55 13/11 5/6 1/39 33/65 1/3";

TEST(Simulations, ProveListsWhoseLoopsRunOnMultiplesOrDoNotLineUp) {
  // The remainder, for b above 0.
  const VectorList remainder = vectors_of(plain_remainder, 7, 13 * 3);
  EXPECT_TRUE(is_simulated(remainder, vectors_of("1/147 33/35 7/11 245/2 1/3", 5, 77 * 3)));
  EXPECT_TRUE(
      is_simulated(remainder, vectors_of("1/85683 51/845 169/17 142805/2 1/3", 7, 289 * 3)));
  // The binary logarithm, and the steps of a Collatz sequence, which nobody knows to end.
  EXPECT_TRUE(is_simulated(vectors_of("7/11 55/28 11/14 1/7 2/5 105/4 1/2", 5),
                           vectors_of("77/10 1/5 5/14 2/11 231/2", 5, 5),
                           HaltGoal::Rest::stays_clean, 1));
  const VectorList collatz = vectors_of(
      "13/23 13225/676 5831/338 69/169 46/65 253/52 23/26 1/13 8/5 114/17 2/7 1/19 2/11 4225/4 1/2",
      9);
  EXPECT_TRUE(is_simulated(
      collatz, vectors_of("8125/484 42875/22 91/605 1/11 121/13 2/2401 8/25 34125/4 1/2", 6),
      HaltGoal::Rest::stays_clean, 1));
}

TEST(Simulations, SeeADifferenceThatOnlyLargeInputsOrLatePassesShow) {
  const VectorList sum = vectors_of("5/2 5/3", 4);
  EXPECT_TRUE(is_simulated(sum, vectors_of("5^300/2^300 5/2 5/3", 4)));
  EXPECT_FALSE(is_simulated(sum, vectors_of("5^299/2^300 5/2 5/3", 4)));
  EXPECT_FALSE(is_simulated(sum, vectors_of("1/5^300 5/2 5/3", 4)));
  // Each pass of the outer loop adds to 19, and the 200th changes the result.
  const VectorList remainder = vectors_of(plain_remainder, 8, 13 * 3);
  const std::string counting = "11/17 51/55 13/11 5/6 1/39 (33*19)/65 1/3 ";
  EXPECT_TRUE(is_simulated(remainder, vectors_of(counting + "1/19", 8, 13 * 3)));
  EXPECT_FALSE(is_simulated(remainder, vectors_of(counting + "5/19^200 1/19", 8, 13 * 3)));
}

TEST(Simulations, AskForAHaltAndForACleanOneOnlyWhereTheFirstListHasThem) {
  using enum HaltGoal::Rest;
  const VectorList clean = vectors_of("5/2 5/3", 5);
  const VectorList dirty = vectors_of("35/2 5/3", 5);
  EXPECT_TRUE(is_simulated(clean, dirty, is_free));
  EXPECT_FALSE(is_simulated(clean, dirty, stays_clean));
  EXPECT_TRUE(is_simulated(dirty, vectors_of("55/2 5/3", 5), stays_clean));
  EXPECT_FALSE(is_simulated(dirty, vectors_of("5/2 55/3", 5), stays_clean));
  EXPECT_FALSE(is_simulated(dirty, clean, is_clean));
  const VectorList endless_from_nine = vectors_of("7/3^9 11/7 7/11 5/2 5/3", 5);
  EXPECT_TRUE(is_simulated(endless_from_nine, clean));
  EXPECT_FALSE(is_simulated(clean, endless_from_nine));
}

// Links that hold every state close all ways from the start, but not those from themselves.
TEST(Simulations, TheCheckerTakesNoLinkOnTrust) {
  const VectorList first = vectors_of("7/11 55/28 11/14 1/7 2/5 105/4 1/2", 5);
  const VectorList second = vectors_of("1/2", 5);
  const prover::Pairing pairing{first, second, {3}};
  std::vector<prover::Link> links;
  Budget budget(ample_work);
  Cone late = joint_starts(first, second, 1).front();
  prover::add_multiple(late.base, late.periods.front(), 1000);
  const auto take_in = [&](const std::vector<prover::Meeting>& meetings) {
    links.push_back({meetings.front().places, Region(orthant(10, 10))});
    return true;
  };
  ASSERT_TRUE(prover::Simulation(pairing, links, 3, budget, take_in).closes({late}));
  prover::Simulation checker(pairing, links, 3, budget);
  EXPECT_TRUE(checker.closes({late}));
  EXPECT_FALSE(checker.is_proof({late}));
}

}  // namespace
}  // namespace fractran::testing
