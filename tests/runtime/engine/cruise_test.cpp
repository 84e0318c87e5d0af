// The cruiser against plain stepping. Each test also asserts that the paths it is meant for were
// taken.
#include "runtime/endless/certificate.hpp"
#include "runtime/engine/leap_engine.hpp"
#include "tests/runtime/engine/comparison.hpp"

namespace fractran::testing {
namespace {

class Cruising : public EngineComparison {
 protected:
  // Compares up to a random step, from among the first `most_steps`.
  void compare_source(Random& random, const std::string& source, const std::string& given,
                      int most_steps) {
    SCOPED_TRACE(source);
    const Program program =
        compiled(source, random.chance(40) ? Optimisation::none : Optimisation::balanced);
    RunOptions options{.machine = {EngineKind::cruise}, .max_steps = most_steps};
    compare(program, given, options, EngineKind::step);
    options.max_steps = run(program, given, options).steps * random.between(0, 999) / 1000;
    compare(program, given, options, EngineKind::step);
  }
};

TEST_F(Cruising, RandomListsAgreeOnBothSidesOfTheWordBoundaries) {
  for (const std::uint64_t seed : seeds(2500)) {
    Random random(seed);
    const bool has_states = random.chance(70);
    const std::string text = has_states ? random_state_machine(random) : random_list(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, text));
    const std::string start =
        random.chance(60) ? random_start(random, {"0", "0", "500"}, 200)
                          : random_start(random, {"0", "2^62-900", "2^63-900", "2^64-900"}, 1800);
    RunOptions options{.machine = {EngineKind::cruise, random.chance(30)},
                       .max_steps = random.between(0, 60'000)};
    if (random.chance(20)) {
      options.machine.powers_of = factored(random.pick({"2", "3", "6", "12"}));
      options.count = 500;
    }
    compare(list(text), has_states ? start + "*17" : start, options, EngineKind::step);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.operations, 10'000);
  EXPECT_GT(leaps.past_words, 1000);
  EXPECT_GT(leaps.matrix, 5);
  EXPECT_GT(claims, 100);
}

TEST_F(Cruising, RandomNestsAgree) {
  for (const std::uint64_t seed : seeds(150)) {
    Random random(seed);
    const std::string source =
        "input a, b\noutput x, y\n" + random_loops(random, random.between(1, 3), {"a", "b"});
    compare_source(random, source,
                   fmt::format("a={} b={}", random.between(8, 90), random.between(3, 60)),
                   2'000'000);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.formula, 1000);
  EXPECT_GT(leaps.polynomial, 30);
  EXPECT_GT(leaps.sampled, 10);
}

TEST_F(Cruising, RandomRecurrencesAgree) {
  for (const std::uint64_t seed : seeds(150)) {
    Random random(seed);
    std::string source = "input x, y, n\noutput x, y, z\n";
    source += random.pick(
        {"repeat n {\n", "while x < 3000 * n {\n", "loop {\n", "while y < n * n + x {\n"});
    for (int count = random.between(1, 3); count > 0; --count) {
      source += random.pick({"x, y = y, x + y\n", "x *= 2\n", "x += y\n", "y += x + 1\n",
                             "z += x\n", "x = 2 * x - y\n", "y, z = z, y + 1\n", "z = x * x\n",
                             "inc x\n", "y -= 1\n", "z += x / 2\n"});
    }
    compare_source(random, source + "}",
                   fmt::format("x={} y={} n={}", random.between(0, 3), random.between(0, 3),
                               random.between(5, 60)),
                   3'000'000);
    if (HasFailure()) return;
  }
  EXPECT_GT(leaps.matrix, 40);
  EXPECT_GT(leaps.polynomial + leaps.sampled, 40);
}

// Stepping cannot get this far, but the leaper's proofs have nothing in common with the cruiser's.
TEST_F(Cruising, AgreesWithTheLeaperOnHugeCounts) {
  for (const std::uint64_t seed : seeds(60)) {
    Random random(seed);
    std::string source = "input x, y\noutput x, y, z\nrepeat 40 {\n";
    for (int count = random.between(1, 3); count > 0; --count) {
      source += random.pick({"x, y = y, x + y\n", "z += x * y\n", "y += x % 1000\n",
                             "z += x / (y + 1)\n", "x = 3 * x - y\n", "x /= 2\n"});
    }
    SCOPED_TRACE(source);
    const Program program = compiled(source + "}");
    const std::string given =
        fmt::format("x=2^{}-9 y=2^{}+5", random.between(50, 70), random.between(20, 70));
    RunOptions options{.machine = {EngineKind::cruise}};
    if (random.chance(50)) options.max_steps = run(program, given).steps / random.between(1, 50);
    const Ran cruised = run(program, given, options);
    options.machine = {.records_folds = true};
    const Ran leapt = run(program, given, options);
    ASSERT_EQ(cruised.steps, leapt.steps);
    ASSERT_EQ(cruised.number, leapt.number);
    ASSERT_EQ(leapt.leaps.operations, 0);
    leaps += cruised.leaps;
  }
  EXPECT_GT(leaps.past_words, 100);
  EXPECT_GT(leaps.inlined, 10);
}

TEST_F(Cruising, GearsChangeWithoutLosingAStepOrACommand) {
  const Program program = compiled(R"(
    for s in 1..99999 {
      reg n = s % 20 + 1, length
      while n != 1 { if n % 2 == 0 { n /= 2 } else { n = 3 * n + 1 }; inc length }
      if s % 500 == 0 { print length }
    })");
  for (const std::uint64_t seed : seeds(2)) {
    RunOptions options{.max_steps = Random(seed).between(120'000'000, 150'000'000)};
    const Ran leapt = run(program, "", options);
    options.machine.engine = EngineKind::step;
    const Ran stepped = run(program, "", options);
    EXPECT_EQ(leapt.number, stepped.number);
    EXPECT_EQ(leapt.printed, stepped.printed);
    EXPECT_GT(leapt.leaps.operations, 0);
  }
}

Integer result_of(const std::string& body, const std::string& given) {
  return run(compiled("use math\ninput n\noutput x\n" + body), given).output("x");
}

// As in a race: the cruiser runs ahead, and the leaper then goes on from where it was itself.
TEST_F(Cruising, TheLeaperForgetsEdgesThatTheCruiserHasRenumbered) {
  const Integer last_step = 20'000;
  std::size_t renumberings = 0;
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const Program program = compiled(
        "input a, b; output x, y\n" + random_loops(random, 2, {"a", "b"}), Optimisation::none);
    const endless::System system(program, first_number(program, {{"a", 60}, {"b", 40}}).value(),
                                 false);
    StateGraph graph(system.start.size(), system.rules, {});
    Leaper leaper(graph, false);
    cruise::Cruiser cruiser(graph);
    graph.load(system.start, 0);
    while (leaper.advance(last_step, static_cast<std::size_t>(random.between(1, 60))) ==
           Pause::busy) {
      const Registers here = graph.registers();
      const std::size_t generation = graph.generation();
      cruiser.break_survey();
      cruiser.advance(last_step, random.between(1, 2000));
      graph.load(here, here[graph.clock()]);
      renumberings += graph.generation() - generation;
    }
    Registers reached = graph.registers();
    reached.resize(system.start.size());
    ASSERT_EQ(reached, system.state_after(static_cast<std::size_t>(graph.steps().word()))) << seed;
  }
  EXPECT_GT(renumberings, 0);
}

TEST(WholeLoops, NewtonSeries) {
  EXPECT_EQ(result_of("while x * x < n { x += 1 }", "n=10^60"), number("10^30"));
  EXPECT_EQ(result_of("while x * x * x < n { x += 1 }", "n=10^60+1"), number("10^20+1"));
  EXPECT_EQ(result_of("while x * (x + 1) / 2 < n { x += 1 }", "n=5*10^19*(10^20+1)"),
            number("10^20"));
  EXPECT_EQ(result_of("for i in 1..n { if i * i > n { inc x } }", "n=10^40"),
            number("10^40-10^20"));
}

TEST(WholeLoops, Linear) {
  EXPECT_EQ(result_of("x = 3 ^ n", "n=500000"), number("3^500000"));
  EXPECT_EQ(result_of("x = fibonacci(n) % 1000000007", "n=500000"), 316366708);
  EXPECT_EQ(result_of("repeat n { x = 10 * x + 9 }", "n=300000"), number("10^300000-1"));
  EXPECT_EQ(result_of("reg p = 1\nwhile p < n { p *= 7; inc x }", "n=7^200000+1"), 200001);
  EXPECT_EQ(result_of("reg y = 1\nrepeat n { x, y = y, y + 2 * x }", "n=400000"),
            number("2^400000-1") / 3);
}

TEST(WholeLoops, ProveThatARunNeverHalts) {
  for (const char* source :
       {"reg x = 1\nloop { x *= 3 }", "reg x, y\nwhile y <= x * x * x { inc x; y = x * x }"}) {
    EXPECT_EQ(run(compiled(std::string("output z\n") + source)).status, Status::never_halts)
        << source;
  }
}

}  // namespace
}  // namespace fractran::testing
