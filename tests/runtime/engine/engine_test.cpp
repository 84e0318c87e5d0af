#include <gmock/gmock.h>

#include "runtime/engine/gearbox.hpp"
#include "runtime/number/newton_series.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

constexpr std::array all_engines{EngineKind::leap, EngineKind::step, EngineKind::bigint};

Ran run_classic(const std::string& name, const std::string& given = "",
                const RunOptions& options = {}) {
  return run(list_file("examples/classic/" + name + ".frac"), given, options);
}

TEST(Engines, HaltingExactlyAtTheLimitIsHalting) {
  for (const EngineKind engine : all_engines) {
    const auto status = [&](int limit) {
      return run_classic("multiplier", "72", {.machine = {engine}, .max_steps = limit}).status;
    };
    EXPECT_EQ(status(0), Status::step_limit);
    EXPECT_EQ(status(25), Status::step_limit);
    EXPECT_EQ(status(26), Status::halted);
  }
}

TEST(Engines, ReduceFractionsUnlessToldNotTo) {
  for (const EngineKind engine : all_engines) {
    EXPECT_EQ(run(list("6/4"), "8", {.machine = {engine}}).state(), "3^3");
    EXPECT_EQ(run(list("6/4"), "8", {.machine = {engine, true}}).state(), "2 * 3^2");
  }
}

TEST(Engines, WatchPowersOfCompositeBases) {
  for (const EngineKind engine : all_engines) {
    const auto powers = [&](const char* text, const char* start, int base) {
      return run(list(text), start, {.machine = {.engine = engine, .powers_of = Factored(base)}})
          .powers;
    };
    EXPECT_THAT(powers("1/2", "2^5", 4), ::testing::ElementsAre(2, 1, 0));
    EXPECT_THAT(powers("2/3", "3^300", 12), ::testing::ElementsAre(100));
    EXPECT_THAT(powers("2/3", "3^301", 6), ::testing::IsEmpty());
  }
}

TEST(Engines, StopOnTimeoutAndInterrupt) {
  const std::atomic<bool> interrupt = true;
  for (const EngineKind engine : all_engines) {
    EXPECT_EQ(run_classic("primegame", "", {.machine = {engine}, .timeout = Seconds(0)}).status,
              Status::timeout);
    EXPECT_EQ(run_classic("primegame", "", {.machine = {engine}, .interrupt = &interrupt}).status,
              Status::interrupted);
  }
}

TEST(Engines, NeedNotFactorATerm) {
  const std::string hard = number("(2^521-1)*(2^127-1)").to_string();
  const Ran ran = run(list(hard + "/2 3/" + hard + "^2"), "2^(10^30+1)");
  EXPECT_EQ(ran.state(), "3^500000000000000000000000000000 * " + hard);
}

TEST(Engines, OnlyBigintMustWriteOutN) {
  const RunOptions bigint{.machine = {EngineKind::bigint}};
  EXPECT_EQ(run(list("1/3"), "2^(2^22)", bigint).status, Status::halted);
  EXPECT_THAT(error_of([&] { run(list("1/3"), "2^(2^28)", bigint); }),
              ::testing::HasSubstr("limit of 2^28 bits"));
  EXPECT_EQ(run(list("1/3"), "2^(2^28)").status, Status::halted);
}

TEST(Engines, LongListsRunWhetherTheirPrimesAreStatesOrData) {
  std::string text;
  for (Integer prime = 10007, count = 0; count < 5000; count += 1) {
    mpz_class next;
    mpz_nextprime(next.get_mpz_t(), prime.to_big().get_mpz_t());
    text += fmt::format("{}/{} ", Integer(next), prime);
    prime = Integer(next);
  }
  for (const EngineKind engine : {EngineKind::leap, EngineKind::step}) {
    EXPECT_EQ(run(list(text), "10007", {.machine = {engine}}).steps, 5000);
    EXPECT_EQ(run(list(text), "10007^9", {.machine = {engine}}).steps, 45000);
  }
}

TEST(Engines, ManyFlagsDoNotOverwhelmTheStateGraph) {
  std::string counter;
  for (int bit = 0; bit < 15; ++bit)
    counter += fmt::format("if take b{0} {{ }} else {{ inc b{0}; continue }}\n", bit);
  std::string declarations;
  for (int bit = 0; bit < 15; ++bit) declarations += fmt::format("reg b{}\n", bit);
  const Program program =
      compiled("output passes\n" + declarations + "loop {\ninc passes\n" + counter + "break }");
  for (const EngineKind engine : {EngineKind::leap, EngineKind::step}) {
    EXPECT_EQ(run(program, "", {.machine = {engine}}).output("passes"), 1 << 15);
  }
}

TEST(Leap, GivesTheExactResultsOfPublishedPrograms) {
  EXPECT_EQ(run_classic("multiplier", "a=10^30 b=10^30+7").steps, number("3*10^60+24*10^30+7"));
  EXPECT_EQ(run_classic("divider", "a=10^30 b=10^12+39").state(),
            "5^999999999961000000 * 7^1521000000");
  EXPECT_EQ(run_classic("euler1").steps, 936541);
  EXPECT_EQ(run_classic("busy_beaver").steps,
            number("114613926700260640237968442298168949531348819453104518623702295"));
  const Ran primes =
      run_classic("primegame", "", {.machine = {.powers_of = Factored(2)}, .count = 100});
  EXPECT_EQ(primes.steps, 213945763);
  EXPECT_EQ(primes.powers.back(), 541);
  const Ran digit =
      run_classic("pigame", "n=1", {.machine = {.powers_of = Factored(2)}, .count = 1});
  EXPECT_EQ(digit.steps.to_string().size(), 28489);
  EXPECT_THAT(digit.powers, ::testing::ElementsAre(1));
}

TEST(Leap, TakesTheGrowingLoopOfEuler1Whole) {
  Program euler = list_file("examples/classic/euler1.frac");
  std::get<Fraction>(euler.main().items.front().action).denominator = factored("2^(10^18)*13");
  const Ran ran = run(euler);
  EXPECT_EQ(ran.output("sum"), number("233333333333333333166666666666666668"));
  EXPECT_EQ(ran.steps, number("933333333333333336533333333333333341"));
}

TEST(Leap, NestsToAnyDepth) {
  constexpr std::size_t depth = 30;
  const Program program = compiled("input n; output x\n" + repeated("repeat n {", depth) + "inc x" +
                                   repeated("}", depth));
  EXPECT_EQ(run(program, "n=10^9").output("x"), number("10^270"));
}

TEST(Leap, FrozenNestsAgreeWithStepping) {
  constexpr std::size_t depth = 11;
  const Program program = compiled("input n; output x\n" + repeated("repeat n {", depth) + "inc x" +
                                   repeated("}", depth));
  for (const std::uint64_t seed : seeds(3)) {
    RunOptions options{.max_steps = Random(seed).between(50'000'000, 90'000'000)};
    const Ran leapt = run(program, "n=5", options);
    options.machine.engine = EngineKind::step;
    EXPECT_EQ(leapt.number, run(program, "n=5", options).number);
    EXPECT_GT(leapt.leaps.frozen, 0);
  }
}

TEST(Leap, StopsInTheMiddleOfALeap) {
  const Ran ran = run(list("2/3"), "3^(10^40)", {.max_steps = number("10^39")});
  EXPECT_EQ(ran.number, factored("2^(10^39)*3^(9*10^39)"));
  EXPECT_THAT(run(list("2/3"), "3^(10^40)", {.machine = {.powers_of = Factored(6)}}).powers,
              ::testing::ElementsAre(number("5*10^39")));
}

TEST(Leap, ProvesThatARunNeverHalts) {
  EXPECT_EQ(run(list("2/3 3/2"), "2").status, Status::never_halts);
  EXPECT_EQ(run_classic("divider", "a=5").status, Status::never_halts);
  const Ran limited = run(list("2/3 15/2"), "2", {.max_steps = number("2*10^50+1")});
  EXPECT_EQ(limited.status, Status::step_limit);
  EXPECT_TRUE(limited.never_halts);
  EXPECT_EQ(limited.number, factored("3*5^(10^50+1)"));
  const Ran listing = run(list("2/1"), "1", {.machine = {.powers_of = Factored(2)}, .count = 50});
  EXPECT_EQ(listing.status, Status::stopped);
  EXPECT_TRUE(listing.never_halts);
  EXPECT_EQ(listing.powers.back(), 50);
}

Gear winner_of_race(const Gearbox::Leg& leg) {
  Gearbox gearbox;
  while (!gearbox.is_racing()) gearbox.note_work(1 << 16);
  while (gearbox.is_racing()) gearbox.note_leg(leg);
  return gearbox.gear();
}

TEST(Gearboxes, LetTheCrawlerWinWhereThereAreNeitherLoopsNorManyPauses) {
  EXPECT_EQ(winner_of_race({5000, 5000, 60'000, true}), Gear::crawling);
  EXPECT_EQ(winner_of_race({50'000, 5000, 60'000, true}), Gear::cruising);
  EXPECT_EQ(winner_of_race({2, 32, 24, true}), Gear::leaping);
}

TEST(StepLimits, LeaveRoomJustWhenSubtractingSaysSo) {
  std::vector<Integer> near_powers;
  for (const int exponent : {0, 1, 59, 60, 61, 62, 63, 64, 65, 127, 128, 129, 130}) {
    for (const int offset : {-1, 0, 1}) near_powers.push_back(power(2, exponent) + offset);
  }
  for (const Integer& limit : near_powers) {
    for (const Integer& steps : near_powers) {
      for (const std::size_t bits : {0U, 61U, 128U}) {
        EXPECT_EQ(leaves_room(limit, steps, bits), limit - steps >= power(2, bits))
            << fmt::format("{} - {}, {} bits", limit, steps, bits);
      }
    }
  }
  EXPECT_TRUE(leaves_room(std::nullopt, power(2, 200), 200));
}

TEST(NewtonSeries, SolvesWithVeryLongNumbers) {
  // limit - i^2, where i^2 is C(i,1) + 2 C(i,2).
  const Integer root = number("10^50000");
  EXPECT_EQ(first_negative(std::vector<Integer>{root * root, -1, -2}), root + 1);
  EXPECT_EQ(first_negative(std::vector<Integer>{root * root - 1, -1, -2}), root);
}

TEST(NewtonSeries, FindsTheFirstNegativeValue) {
  for (const std::uint64_t seed : seeds(600)) {
    Random random(seed);
    std::vector<Integer> polynomial;
    for (int size = 300, count = random.between(1, 5); count > 0; --count, size /= 3)
      polynomial.emplace_back(random.between(-size / 2, size));
    // With these coefficients nothing changes sign past 2000.
    std::optional<Integer> first;
    for (int i = 0; i < 2000 && !first; ++i) {
      if (evaluate(polynomial, i).is_negative()) first = i;
    }
    ASSERT_EQ(first_negative(polynomial), first) << seed;
  }
}

}  // namespace
}  // namespace fractran::testing
