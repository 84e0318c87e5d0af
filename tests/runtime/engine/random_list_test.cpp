// The engines against each other, on seeded random lists, cut off at arbitrary steps.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

const std::vector<int> small_primes{2, 3, 5, 7, 11, 13};

std::string random_product(Random& random, int registers, int fewest, int most) {
  std::string text = "1";
  for (int count = random.between(fewest, most); count > 0; --count) {
    text += fmt::format("*{}",
                        small_primes[static_cast<std::size_t>(random.between(0, registers - 1))]);
  }
  return text;
}

std::string random_list(Random& random) {
  const int registers = random.between(2, 6);
  std::string text;
  for (int count = random.between(2, 8); count > 0; --count) {
    text += random_product(random, registers, 0, 4) + '/';
    text += random_product(random, registers, 1, 3) + ' ';
  }
  return text;
}

// Each exponent is one of `bases` plus a little.
std::string random_start(Random& random, std::initializer_list<const char*> bases, int spread) {
  std::string text = "1";
  const int largest = random.pick(small_primes);
  for (const int prime : small_primes) {
    if (prime > largest || !random.chance(70)) continue;
    const std::string base = random.pick(bases);
    text += fmt::format("*{}^({}+{})", prime, base, random.between(0, spread));
  }
  return text;
}

// Loops within loops, whose counts are constant or change by a constant with each pass.
std::string random_loops(Random& random, int depth, std::vector<std::string> counters) {
  const std::string counter = random.pick(counters);
  if (depth == 0) {
    const std::string form =
        random.pick({"x += {}", "x += {}", "y += 2 * {}", "x -= {}", "x += {} / 3", "y += {} % 2",
                     "x += {0} * {0}", "if x > 90 * {} {{ inc y }}", "if {} % 3 == 0 {{ inc x }}"});
    return fmt::format(fmt::runtime(form), counter) + '\n';
  }
  std::string head = "repeat " + counter;
  if (random.chance(60)) {
    counters.push_back(fmt::format("i{}", depth));
    head = fmt::format("for {} in 1..{}", counters.back(), counter);
    counters.push_back(random.chance(70) ? counters.back()
                                         : fmt::format("(a - {})", counters.back()));
  }
  std::string body = random_loops(random, depth - 1, counters);
  if (random.chance(40)) body += random_loops(random, random.between(0, depth - 1), counters);
  return head + " {\n" + body + "}\n";
}

class RandomLists : public ::testing::Test {
 protected:
  void compare(const Program& program, const std::string& given, RunOptions options,
               EngineKind slower) {
    SCOPED_TRACE(fmt::format("{} up to step {}", given, options.max_steps.value_or(0)));
    const Ran leapt = run(program, given, options);
    options.machine.engine = slower;
    const Ran stepped = run(program, given, options);
    EXPECT_EQ(leapt.status, stepped.status);
    EXPECT_EQ(leapt.steps, stepped.steps);
    EXPECT_EQ(leapt.state(), stepped.state());
    EXPECT_EQ(leapt.powers, stepped.powers);
    if (leapt.never_halts) expect_to_go_on(program, given, options);
    leaps += leapt.leaps;
    powers += leapt.powers.size();
  }

  // A claim is about all the steps after the limit too.
  void expect_to_go_on(const Program& program, const std::string& given, RunOptions options) {
    options.machine = {.engine = EngineKind::step, .unreduced = options.machine.unreduced};
    options.max_steps = options.max_steps.value_or(0) * 3 + 300'000;
    EXPECT_EQ(run(program, given, options).status, Status::step_limit);
    ++claims;
  }

  std::size_t claims = 0;
  LeapCounts leaps;
  std::size_t powers = 0;
};

TEST_F(RandomLists, AllThreeEnginesAgree) {
  for (const std::uint64_t seed : seeds(1500)) {
    Random random(seed);
    const std::string text = random_list(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const std::string start = random_start(random, {"0"}, 30);
    RunOptions options{.machine = {.unreduced = random.chance(30)},
                       .max_steps = random.between(0, 1500)};
    if (random.chance(40))
      options.machine.powers_of = factored(random.pick({"2", "3", "4", "6", "12", "30", "17"}));
    compare(list(text), start, options, EngineKind::bigint);
    compare(list(text), start, options, EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.flat, 1000);
  EXPECT_GT(powers, 100);
}

TEST_F(RandomLists, LeapAgreesWithStepOnLongRuns) {
  for (const std::uint64_t seed : seeds(1500)) {
    Random random(seed);
    const std::string text = random_list(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const std::string start = random_start(random, {"0", "0", "500"}, 200);
    compare(list(text), start,
            {.machine = {.unreduced = random.chance(30)}, .max_steps = random.between(0, 200'000)},
            EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.nested, 50);
  EXPECT_GT(claims, 100);
}

// A false claim is likeliest where a loop looks endless for a long time, and the limit hides its
// end.
TEST_F(RandomLists, ARunThatHaltsIsNeverCalledEndlessOnTheWay) {
  std::size_t long_runs = 0;
  for (const std::uint64_t seed : seeds(3000)) {
    Random random(seed);
    const std::string text = random_list(random);
    const Program program = list(text);
    const std::string start = random_start(random, {"0", "300", "5000"}, 200);
    const Ran whole =
        run(program, start, {.machine = {.engine = EngineKind::step}, .max_steps = 200'000});
    if (whole.status != Status::halted || whole.steps < 100) continue;
    ++long_runs;
    for (const int percent : {1, 10, 50, 99}) {
      ASSERT_FALSE(run(program, start, {.max_steps = whole.steps * percent / 100}).never_halts)
          << text << start;
    }
  }
  EXPECT_GT(long_runs, 500);
}

TEST_F(RandomLists, ExponentsCrossTheWordBoundaries) {
  for (const std::uint64_t seed : seeds(600)) {
    Random random(seed);
    const std::string text = random_list(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const std::string start =
        random_start(random, {"0", "2^61-40", "2^62-40", "2^63-40", "2^64-40"}, 80);
    RunOptions options{.max_steps = random.between(0, 20'000)};
    if (random.chance(30)) options.machine.powers_of = factored(random.pick({"2", "6"}));
    compare(list(text), start, options, EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.flat, 300);
}

TEST_F(RandomLists, NestedAndGrowingLoopsAreLeaptExactly) {
  for (const std::uint64_t seed : seeds(250)) {
    Random random(seed);
    const std::string source =
        "input a, b\noutput x, y\n" + random_loops(random, random.between(1, 3), {"a", "b"});
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, source));
    const Program program = compiled(source, random.chance(50)   ? Level::textbook
                                             : random.chance(70) ? Level::balanced
                                                                 : Level::shortest);
    const int a = random.between(8, 60);
    const std::string inputs = fmt::format("a={} b={}", a, random.between(3, 40));
    const Ran longest = run(program, inputs, {.max_steps = 3'000'000});
    EXPECT_FALSE(longest.never_halts) << "counted loops always end";
    const Integer& total = longest.steps;
    compare(program, inputs, {.max_steps = total}, EngineKind::step);
    compare(program, inputs, {.max_steps = total * random.between(0, 999) / 1000},
            EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.nested, 500);
  EXPECT_GT(leaps.growing, 200);
}

TEST_F(RandomLists, WatchedPowersInsideLoopsAreNotSkipped) {
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    // Moving 3s to 2s passes the point where they stand in the base's proportion, or just misses
    // it.
    const int gain = random.between(1, 3);
    const std::string text =
        fmt::format(fmt::runtime(random.pick({"2^{}/3", "5*2^{}/3 1/5", "2/5 5*2^{}/9"})), gain);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const Factored base = factored(random.pick({"6", "12", "18", "36", "2"}));
    compare(list(text), fmt::format("3^{}", random.between(100, 5000)),
            {.machine = {.powers_of = base}}, EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.flat, 300);
  EXPECT_GT(powers, 60);
}

TEST_F(RandomLists, PrimegameAgreesAtArbitrarySteps) {
  const Program primegame = list_file("examples/classic/primegame.frac");
  for (const std::uint64_t seed : seeds(12)) {
    compare(
        primegame, "",
        {.machine = {.powers_of = Factored(2)}, .max_steps = Random(seed).between(0, 6'000'000)},
        EngineKind::step);
  }
  EXPECT_GT(leaps.growing, 100);
}

}  // namespace
}  // namespace fractran::testing
