// `shrink` through the public API, with the engine as the judge of what it writes.
#include <gmock/gmock.h>

#include "compiler/lift/control.hpp"
#include "compiler/lift/recompile.hpp"
#include "fractran/prover.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_list.hpp"
#include "tests/support/random_source.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// With one thread and a WorkClock, the search is the same on every machine. It stops at `target`.
ShrinkReport shrunk_to(std::size_t target, const FractionList& original, ShrinkRequest request,
                       bool waits_for_proof = true) {
  const WorkClock clock;
  std::atomic<bool> is_enough = false;
  request.jobs = 1;
  request.interrupt = &is_enough;
  request.on_gain = [&](const ShrinkGain& gain) {
    if (gain.list.size() <= target && (gain.is_proved || !waits_for_proof)) is_enough = true;
  };
  return shrink(original, request);
}

Program written(const ShrinkReport& report) { return list(report.list.to_text(ListFormat::frac)); }

FractionList shortest_of(const std::string& source) {
  return compile_source(source, Optimisation::size);
}

TEST(Shrinking, GainsOnSourcesWithAndWithoutClosedForms) {
  const ShrinkReport logarithm =
      shrunk_to(6, shortest_of("input a; output x; while a > 1 { a /= 2; inc x }"), {});
  EXPECT_EQ(logarithm.fractions_before, 7);
  EXPECT_LE(logarithm.list.size(), 6);
  EXPECT_TRUE(logarithm.is_proved);
  EXPECT_EQ(run(written(logarithm), "a=2^100-1").state(), "3^99");
  EXPECT_THAT(logarithm.summary,
              HasSubstr("wherever the original halts without failing\nsteps for a="));

  const ShrinkReport quotient = shrunk_to(7, shortest_of("input a, b; output x; x = a / b"), {});
  EXPECT_LE(quotient.list.size(), 7);
  EXPECT_EQ(run(written(quotient), "a=10^20 b=7").output("x"), number("10^20") / 7);
}

TEST(Shrinking, RecoversTheStatesOfATextbookList) {
  const FractionList textbook =
      compile_source("use math; input a, b; output x; x = a * b + min(a, 3)", Optimisation::none);
  const std::string bare = textbook.to_text(ListFormat::plain);
  const Program original = list(textbook.to_text(ListFormat::frac));
  const std::string start = original.main().start.value().to_string();
  const ShrinkReport named = shrunk_to(textbook.size() / 2, textbook, {});
  EXPECT_LE(named.list.size(), textbook.size() / 2);
  EXPECT_EQ(run(written(named), "a=1000 b=77").output("x"), 77'003);
  const ShrinkReport unnamed =
      shrunk_to(textbook.size() / 2, FractionList::parse(bare), {.start = start + " * 2^a * 3^b"});
  EXPECT_LE(unnamed.list.size(), textbook.size() / 2);
  EXPECT_EQ(run(written(unnamed), start + "*2^1000*3^77").state(), "5^77003");
}

TEST(Shrinking, KeepsWhatOnlyARareInputShows) {
  const ShrinkReport report =
      shrunk_to(0, shortest_of("input a, b; output x; x = a + b; if a == 300 and b == 3 { dec x }"),
                {.timeout_seconds = 1.5});
  EXPECT_THAT(report.summary, Not(HasSubstr("no search")));
  EXPECT_EQ(run(written(report), "a=300 b=3").output("x"), 302);
  EXPECT_EQ(run(written(report), "a=301 b=3").output("x"), 304);
}

TEST(Shrinking, NeedsToBeRightOnlyWhereAsked) {
  const FractionList maximum = shortest_of("use math; input a, b; output x; x = max(a, b)");
  const ShrinkReport report = shrunk_to(2, maximum, {.where = "a >= b and a * a > b"});
  EXPECT_EQ(report.list.size(), 2);
  EXPECT_EQ(run(written(report), "a=9 b=4").state(), "5^9");
  EXPECT_THAT(report.summary, HasSubstr("not linear"));
  EXPECT_THAT(report.summary, HasSubstr("wherever --where holds and"));
  EXPECT_THAT(error_of([&] { shrink(maximum, {.where = "a < a"}); }), HasSubstr("no input passes"));
}

TEST(Shrinking, KeepsSignsBitsAndArrays) {
  const auto from_textbook = [](const std::string& source) {
    const FractionList textbook = compile_source(source, Optimisation::none);
    const ShrinkReport report = shrunk_to(textbook.size() / 2, textbook, {});
    EXPECT_LE(report.list.size(), textbook.size() / 2) << source;
    return written(report);
  };
  const Program difference = from_textbook("input a: int, b; output x: int; x = a - 2 * b");
  EXPECT_EQ(run(difference, "a=-5 b=40").output("x"), -85);
  EXPECT_EQ(run(difference, "a=90 b=40").output("x"), 10);
  const Program gate = from_textbook("input a: bit, b: bit; output x; x = a != b");
  EXPECT_TRUE(gate.labels_of(Role::input).front()->is_bit);
  EXPECT_EQ(run(gate, "a=1 b=1").output("x"), 0);
  EXPECT_EQ(run(gate, "a=0 b=1").output("x"), 1);
  EXPECT_EQ(
      run(from_textbook("input a[2]; output x; x = a[0] + 2 * a[1]"), "a[0]=3 a[1]=4").output("x"),
      11);
}

TEST(Shrinking, GivesOnlyTheDirectStepsToAProgramThatPrintsOrHasNoInputs) {
  const FractionList printing =
      compile_source("input n; for i in 1..n { print i }", Optimisation::none);
  const ShrinkReport printed = shrunk_to(0, printing, {});
  EXPECT_THAT(printed.summary, HasSubstr("no search, as it is Fractran++"));
  EXPECT_LT(printed.list.size(), printing.size());
  EXPECT_EQ(run(written(printed), "n=3").printed, "1\n2\n3\n");

  // The run never halts, and has to stay the same.
  const ShrinkReport endless = shrunk_to(0,
                                         FractionList::parse("# fractran 1\n# start: 2\n"
                                                             "9/2 7/4 5/11 2/3 13/5"),
                                         {});
  EXPECT_THAT(endless.summary, HasSubstr("no search, as it has no inputs"));
  EXPECT_EQ(endless.list.to_text(ListFormat::plain), "9/2 2/3\n");
}

TEST(Shrinking, KeepsTheLastNOfFractranPlusPlusThatHasNoOutputs) {
  // The second prints 0, and then goes the same way.
  for (const char* text : {"8 3/2 5/3 7/5", "104 121/1573 3/2 5/3 7/5"}) {
    const ShrinkReport report = shrunk_to(0, FractionList::parse(text, "k.fpp"), {});
    EXPECT_EQ(run(written(report)).state(), "7^3") << text;
  }
  EXPECT_THROW(prove_claim(FractionList::parse("2 3/2", "k.fpp"), {},
                           {.against = FractionList::parse("1 1/11", "l.fpp")}),
               ProgramError);
}

// Only from a = 2^40 on is anything left in 19, so no test shows that to be a part of the result.
TEST(Shrinking, KeepsThePrimeOfWhatOnlyAHugeInputLeavesInN) {
  const FractionList original = FractionList::parse(
      "# input a: 2\n# fault 23: too large\n 23/3^90 7/11 55/28 11/14 1/7 2/5 105/4 1/2 19/3^40");
  const ShrinkReport report = shrunk_to(8, original, {.timeout_seconds = 3});
  EXPECT_EQ(run(written(report), "a=2^41").state(), "3 * 19");
}

TEST(Shrinking, SaysInTheHeaderWhatTheListIsFor) {
  const auto header_for = [](const std::string& text, const ShrinkRequest& request) {
    const std::string file =
        shrunk_to(1, FractionList::parse(text), request).list.to_text(ListFormat::json);
    return FractionList::parse(file).to_text(ListFormat::frac);
  };
  EXPECT_THAT(header_for("3/2 5/3", {.start = "2^a", .where = "a >\n10^4"}),
              HasSubstr("# only-where: a > 10^4\n# start: 1\n# input a: 2\n5/2"));
  EXPECT_THAT(header_for("3/2 5/3", {.start = "2^a", .where = "2^a > 100"}), HasSubstr("\n5/2"));
  EXPECT_THAT(header_for("3/2 5/3", {.start = "2^(a + 1)"}),
              HasSubstr("# only-from: 2^(a + 1)\n5/2"));
  // An input of that name would clash with the output.
  EXPECT_THAT(header_for("# output q: +5 -7\n3/2 5/3", {.start = "2^q"}),
              HasSubstr("# only-from: 2^q\n# output q: +5 -7\n5/2"));
}

TEST(Shrinking, WritesTheOriginalUnlessSomethingShorterIsProved) {
  const FractionList product = FractionList::parse("455/33 11/13 1/11 3/7 11/2 1/3");
  const ShrinkReport report = shrunk_to(0, product, {.start = "2^a * 3^b", .timeout_seconds = 0.4});
  EXPECT_EQ(report.list.to_text(ListFormat::frac), product.to_text(ListFormat::frac));
  EXPECT_EQ(report.summary,
            "nothing shorter than 6 fractions was proved, so this is the original; nothing shorter "
            "passed the tests\n");
}

// Each would otherwise search for a day.
TEST(Shrinking, EndsOnceNoListCanBeShorter) {
  const ShrinkRequest patient{.timeout_seconds = 86'400};
  const ShrinkReport kept =
      shrunk_to(0, shortest_of("use math; input a, b; output x; x = max(a, b)"), patient);
  EXPECT_EQ(kept.list.size(), 3);
  EXPECT_THAT(kept.summary,
              ::testing::EndsWith("\nno shorter list can give these outputs and halt as clean, as "
                                  "the runs move N in 3 independent directions\n"));
  const ShrinkReport gained =
      shrunk_to(0, FractionList::parse("# input a: 2\n# input b: 3\n7/2 7/3 5/7"), patient);
  EXPECT_EQ(gained.list.to_text(ListFormat::plain), "5/2 5/3\n");
  EXPECT_THAT(gained.summary,
              HasSubstr("can end in the same N, as the runs move N in 2 independent"));
}

// The first fraction applies only from a = 2^3000 on, so without it the list is wrong, but passes.
TEST(Shrinking, SaysOfAListThatHasOnlyPassedTests) {
  const FractionList original = FractionList::parse(
      "# input a: 2\n# output x: 3\n 1/3^3000 7/11 55/28 11/14 1/7 2/5 105/4 1/2");
  const ShrinkReport refused = shrunk_to(7, original, {}, false);
  ASSERT_TRUE(refused.fractions_unproved);
  EXPECT_TRUE(refused.is_proved);
  EXPECT_GT(refused.list.size(), *refused.fractions_unproved);
  EXPECT_THAT(refused.summary, HasSubstr("passed the tests, but is not proved"));
  EXPECT_THAT(refused.list.to_text(ListFormat::frac), Not(HasSubstr("unproved")));

  const ShrinkReport accepted = shrunk_to(7, original, {.accepts_unproved = true}, false);
  EXPECT_FALSE(accepted.is_proved);
  EXPECT_THAT(accepted.summary, HasSubstr("NOT PROVED"));
  for (const auto& [name, format] : list_format_names)
    EXPECT_THAT(accepted.list.to_text(format), HasSubstr("only passed tests")) << name;
  const FractionList read_back = FractionList::parse(accepted.list.to_text(ListFormat::json));
  EXPECT_EQ(read_back.warnings(), "");
  EXPECT_THAT(FractionList::parse(read_back.to_text(ListFormat::latex)).to_text(ListFormat::frac),
              HasSubstr("# unproved: "));
}

TEST(RandomShrinking, NoRunOfARandomListChanges) {
  std::size_t gains = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(30);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const bool has_states = random.chance(30);
    const bool has_header = random.chance(50);
    const std::string start = has_states ? "17" : "1";
    const std::string text =
        (has_header ? "# start: " + start + "\n# input a: 2\n# input b: 3\n# output x: 5\n" : "") +
        (has_states ? random_state_machine(random) : random_list(random));
    SCOPED_TRACE(text);
    ShrinkRequest request{.timeout_seconds = 0.5, .seed = seed};
    if (!has_header) request.start = start + " * 2^a * 3^b";
    const ShrinkReport report = shrunk_to(0, FractionList::parse(text), request);
    ASSERT_GE(report.list.size(), report.fewest_possible);
    if (report.list.size() == report.fractions_before) continue;
    ++gains;
    const Program before = list(text);
    const Program after = written(report);
    for (int i = 0; i < 12; ++i) {
      const int a = random.between(0, i * i * i);
      const int b = random.between(0, i * i);
      const std::string given =
          has_header ? fmt::format("a={} b={}", a, b) : fmt::format("{}*2^{}*3^{}", start, a, b);
      const Ran expected = run(before, given, {.max_steps = 20'000});
      if (expected.status != Status::halted) continue;
      const Ran found = run(after, given, {.max_steps = 10'000'000});
      ASSERT_EQ(found.status, Status::halted) << given;
      ASSERT_EQ(found.outputs, expected.outputs) << given;
      if (!has_header) ASSERT_EQ(found.state(), expected.state()) << given;
    }
  }
  EXPECT_GT(gains, all_seeds.size() / 2);
}

TEST(RandomShrinking, ARecompiledSourceRunsAsBefore) {
  std::size_t compared = 0;
  for (const std::uint64_t seed : seeds(40)) {
    Random random(seed);
    const std::string source = random_source(random);
    SCOPED_TRACE(source);
    Program textbook;
    if (error_of([&] { textbook = compiled(source, Optimisation::none); }) != "no error" ||
        textbook.item_count() > 400)
      continue;
    const Anatomy anatomy(textbook);
    const std::optional<Program> again =
        recompile(anatomy, find_control(anatomy, textbook.main().start.value(), false));
    for (int i = 0; again && i < 3; ++i) {
      const std::string given = fmt::format("a={} b={} c={}", random.between(0, 6),
                                            random.between(0, 4), random.between(0, 1));
      const Ran expected = run(textbook, given, {.max_steps = 50'000}, "3 0 12 1");
      if (expected.status != Status::halted && expected.status != Status::failed) continue;
      const Ran found = run(*again, given, {.max_steps = 5'000'000}, "3 0 12 1");
      ASSERT_EQ(found.status, expected.status) << given;
      ASSERT_EQ(found.printed, expected.printed) << given;
      if (found.status == Status::halted) ASSERT_EQ(found.outputs, expected.outputs) << given;
      ++compared;
    }
  }
  EXPECT_GT(compared, seeds(40).size() / 2);
}

}  // namespace
}  // namespace fractran::testing
