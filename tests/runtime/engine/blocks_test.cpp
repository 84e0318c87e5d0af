// Blocks as machine code and in the interpreter, against engines that have no blocks. Each test
// also asserts that the paths it is meant for were taken.
#include "runtime/endless/certificate.hpp"
#include "runtime/engine/cruise/block_pool.hpp"
#include "runtime/number/primes.hpp"
#include "tests/runtime/engine/comparison.hpp"

namespace fractran::testing {
namespace {

class Blocks : public ::testing::Test {
 protected:
  // Returns what both ways of running blocks give.
  Ran run_both_ways(const Program& program, const std::string& given, RunOptions options) {
    options.machine.emission = Emission::never;
    const Ran interpreted = run(program, given, options);
    options.machine.emission = Emission::at_once;
    Ran emitted = run(program, given, options);
    expect_same(emitted, interpreted);
    EXPECT_EQ(emitted.never_halts, interpreted.never_halts);
    EXPECT_EQ(emitted.leaps.operations, interpreted.leaps.operations);
    EXPECT_EQ(interpreted.leaps.emitted, 0);
    counts += emitted.leaps;
    return emitted;
  }

  static void expect_same(const Ran& quick, const Ran& slow) {
    EXPECT_EQ(quick.status, slow.status);
    EXPECT_EQ(quick.steps, slow.steps);
    EXPECT_EQ(quick.number, slow.number);
    EXPECT_EQ(quick.powers, slow.powers);
    EXPECT_EQ(quick.printed, slow.printed);
  }

  // To the end, and then to a step on the way, which may be one of the last or far from them.
  void compare_with_leaper(Random& random, const std::string& source, const std::string& given) {
    SCOPED_TRACE(source + '\n' + given);
    const Program program =
        compiled(source, random.chance(50) ? Optimisation::none : Optimisation::balanced);
    RunOptions options{.machine = {EngineKind::cruise}};
    for (int round = 0; round < 3; ++round) {
      const Ran cruised = run_both_ways(program, given, options);
      const Ran leapt =
          run(program, given, {.machine = {.records_folds = true}, .max_steps = options.max_steps});
      ASSERT_EQ(leapt.leaps.operations, 0);
      expect_same(cruised, leapt);
      // Here machine code and the interpreter take turns.
      if (round == 0) expect_same(run(program, given, options), leapt);
      const int bits = static_cast<int>(cruised.steps.bit_length());
      const Integer part = cruised.steps / power(2, random.between(1, bits + 1));
      options.max_steps = random.chance(50) ? part : cruised.steps - part;
    }
  }

  void expect_emitted_more_than(std::size_t work) const {
    EXPECT_GT(counts.operations, work);
    EXPECT_EQ(counts.emitted, cruise::BlockPool::may_emit() ? counts.operations : 0);
  }

  LeapCounts counts;
};

std::string any_random_list(Random& random, std::string& start) {
  if (random.chance(40)) return random_list(random);
  start += "*17";
  return random_state_machine(random);
}

TEST_F(Blocks, RandomListsAgreeWithTheDefinition) {
  std::size_t powers = 0;
  for (const std::uint64_t seed : seeds(1500)) {
    Random random(seed);
    std::string start = random_start(random, {"0", "0", "60"}, 30);
    const std::string text = any_random_list(random, start);
    SCOPED_TRACE(fmt::format("seed {}: {} from {}", seed, text, start));
    RunOptions options{
        .machine = {random.chance(50) ? EngineKind::step : EngineKind::cruise, random.chance(30)},
        .max_steps = random.between(0, 1200)};
    if (random.chance(30)) options.machine.powers_of = factored(random.pick({"2", "3", "6", "34"}));
    const Ran ran = run_both_ways(list(text), start, options);
    options.machine.engine = EngineKind::bigint;
    expect_same(ran, run(list(text), start, options));
    powers += ran.powers.size();
    if (HasFailure()) return;
  }
  expect_emitted_more_than(20'000);
  EXPECT_GT(powers, 50);
}

// N itself is far too long for `bigint` here, so the oracle applies the rules to exponents.
TEST_F(Blocks, RandomListsCrossTheWordBoundaries) {
  for (const std::uint64_t seed : seeds(1500)) {
    Random random(seed);
    std::string start = random_start(
        random, {"0", "0", "2^61-300", "2^62-300", "2^62-300", "2^63-300", "2^64-300"}, 600);
    const std::string text = any_random_list(random, start);
    SCOPED_TRACE(fmt::format("seed {}: {} from {}", seed, text, start));
    const Program program = list(text);
    const int steps = random.between(0, 3000);
    const Ran ran =
        run_both_ways(program, start,
                      {.machine = {random.chance(30) ? EngineKind::step : EngineKind::cruise},
                       .max_steps = steps});
    const endless::System system(program, factored(start), false);
    const auto made = static_cast<std::size_t>(ran.steps.word());
    const Registers exponents = system.state_after(made).value();
    Factored number;
    for (std::size_t i = 0; i < exponents.size(); ++i)
      number.multiply(system.bases[i], exponents[i]);
    ASSERT_EQ(factorise(ran.number), factorise(number));
    ASSERT_EQ(ran.status, system.state_after(made + 1) ? Status::step_limit : Status::halted);
    ASSERT_TRUE(ran.steps == steps || ran.status == Status::halted);
    if (HasFailure()) return;
  }
  expect_emitted_more_than(20'000);
  EXPECT_GT(counts.past_words, 500);
}

// The outer loop is irregular, so that its body runs as blocks.
TEST_F(Blocks, RandomArithmeticAgreesWithTheLeaper) {
  for (const std::uint64_t seed : seeds(30)) {
    Random random(seed);
    std::string source =
        "input x, y\noutput x, y, z\nreg a[5], k = 200\nrepeat 60 {\nk = k * 7 % 311\n";
    for (int count = random.between(2, 4); count > 0; --count) {
      source +=
          random.pick({"z += x * k\n", "y += x % (k + 1)\n", "z += x / (k + 2)\n", "x += k * k\n",
                       "z = z / 3 + y\n", "a[k % 5] += y\n", "x -= a[k / 63]\n",
                       "if x % 3 == 1 { y += 40 } else { y -= k }\n", "print z % 10\n",
                       "if x > y { x, y = y, x }\n", "y = y % 1000 * 2^53\n"});
    }
    const auto near_boundary = [&] {
      const int bits = random.pick(std::vector{9, 30, 55, 58, 61, 62, 62, 63});
      return fmt::format("2^{}-{}", bits, random.between(0, 500));
    };
    const std::string x = near_boundary();
    compare_with_leaper(random, source + "}", fmt::format("x={} y={}", x, near_boundary()));
    if (HasFailure()) return;
  }
  expect_emitted_more_than(10'000);
  EXPECT_GT(counts.past_words, 1000);
  EXPECT_GT(counts.inlined, 10);
}

TEST_F(Blocks, RandomStacksAgreeWithTheLeaper) {
  for (const std::uint64_t seed : seeds(25)) {
    Random random(seed);
    std::string source =
        "input n\noutput x, y\nstack s, t\nreg k = 1, v\n"
        "fn f(m) { if m < 2 { return m }; return f(m - 1) + m }\n"
        "repeat n { k = k * 7 % 311; push s, k; y = 10 * y + k % 10 }\n"
        "repeat 2 * n {\nk = k * 7 % 311\n";
    for (int count = random.between(1, 3); count > 0; --count) {
      source += random.pick({"if k % 2 { push s, k } else { pop s, v; x += v }\n",
                             "pop s, v; x = (3 * x + v) % 1009\n", "pop s, v; push t, v\n",
                             "if k % 3 == 0 { x += y % 10; y /= 10 } else { y = 10 * y + 1 }\n",
                             "x += y % 6; y /= 6\n", "if k < 4 { x += f(30) }\n",
                             "if y > x { y = y / 4 } else { y = 5 * y + k }\n"});
    }
    compare_with_leaper(random, source + "}", fmt::format("n={}", random.between(40, 120)));
    if (HasFailure()) return;
  }
  expect_emitted_more_than(10'000);
  EXPECT_GT(counts.splits, 1000);
}

TEST_F(Blocks, RandomScalingsAgreeWithTheLeaper) {
  for (const std::uint64_t seed : seeds(40)) {
    Random random(seed);
    const std::string loop = random.pick(
        {"y += x << k", "y += x >> k", "reg v = x; repeat k {{ v = {0} * v + {1} }}; y += v",
         "reg v = x; repeat k {{ z += v % {0}; v /= {0} }}; y += v",
         "reg v = x; while v > {1} {{ v /= {0}; z += v; inc y }}",
         "reg v = x; while v % {0} == 0 {{ v /= {0}; inc y }}",
         "reg v = x; repeat k {{ z += v; v *= {0} }}"});
    const int scale = random.between(2, 12);
    const std::string body = fmt::format(fmt::runtime(loop), scale, random.between(0, 70));
    const std::string given =
        fmt::format("x={}^{}*(3^70+{})", scale, random.between(0, 90), random.between(0, 9));
    compare_with_leaper(
        random,
        fmt::format("input x\noutput y, z\nreg k = 1\nrepeat 6 {{ k = k * 37 % 151; {} }}", body),
        given);
    if (HasFailure()) return;
  }
  EXPECT_GT(counts.scaling, 100);
}

// 3 is moved to 5 if there is enough of 7, which stays. Then 13 is counted down, and 3 filled
// again.
TEST_F(Blocks, ADrainBehindAFlagOfAnyLengthStaysOnWords) {
  for (const int need : {1, 2, 100}) {
    const Program program =
        list(fmt::format("11*5*7^{0}/(2*3*7^{0}) 2/11 17*3^70/(2*13) 2/17", need));
    for (const std::string flag : {"99", "100", "(2^62-1)", "(2^62)", "(2^63)", "(2^1000)"}) {
      SCOPED_TRACE(fmt::format("{} of {}", flag, need));
      const std::string start = fmt::format("2*7^{}*13^500", flag);
      const Ran ran = run_both_ways(program, start,
                                    {.machine = {.engine = EngineKind::cruise, .unreduced = true}});
      EXPECT_EQ(ran.steps, flag == "99" && need == 100 ? 500 * 2 : 500 * (2 + 2 * 70));
      EXPECT_EQ(ran.leaps.past_words + ran.leaps.splits, 0);
      expect_same(ran,
                  run(program, start, {.machine = {.unreduced = true, .records_folds = true}}));
    }
  }
}

// PIGAME ends by clearing its registers in loops, when surveys have long grown rare.
TEST_F(Blocks, ALoopAfterALongIrregularStretchIsSoonFound) {
  const Ran ran = run(list_file("examples/classic/pigame.frac"), "n=1",
                      {.machine = {.powers_of = Factored(2)}, .count = 1});
  EXPECT_EQ(ran.powers, std::vector<Integer>{1});
  EXPECT_LT(ran.leaps.past_words, 300'000);
}

// The edge that ends the loop is passed over in every pass, whether or not a block can test it.
TEST_F(Blocks, AnEdgeThatIsNeverTakenIsNotTranslatedAgainAndAgain) {
  std::string held = "1";
  for (int number = 101; number < 600; ++number) {
    if (is_prime(number)) held += fmt::format("*{}^100", number);
  }
  const std::vector<std::string> all_needs{"997^(10^6)", "997^(2^60+1)", "997^(10^30)",
                                           held + "*997^(10^6)"};
  for (const std::string& needs : all_needs) {
    const Ran ran =
        run_both_ways(list(fmt::format("1/({}) 997*5/3 3/5", needs)), held + "*3*997^99",
                      {.machine = {EngineKind::step}, .max_steps = 20'000});
    EXPECT_EQ(ran.status, Status::step_limit);
    EXPECT_GT(ran.leaps.translations, 0) << needs;
    EXPECT_LT(ran.leaps.translations, 50) << needs;
  }
}

}  // namespace
}  // namespace fractran::testing
