#include <gmock/gmock.h>

#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;

Ran run_fpp(const std::string& text, const std::string& input = "",
            const RunOptions& options = {}) {
  return run(list(text, Dialect::plus_plus), "", options, input);
}

std::string printed(const std::string& text, const std::string& input = "") {
  return run_fpp(text, input).printed;
}

std::string failure(const std::string& text, const std::string& input = "") {
  return render(run_fpp(text, input).failure);
}

TEST(PlusPlus, ExamplesPrintWhatTheySay) {
  for (const auto& [name, text] : {std::pair{"hello", "Hello World"},
                                   {"calls", "256\n"},
                                   {"jumps", "24\n12\n6\n"},
                                   {"threads", "ababab"},
                                   {"objects", "3\n2\n"}}) {
    EXPECT_EQ(run(list_file(fmt::format("examples/plusplus/{}.fpp", name))).printed, text);
  }
}

TEST(PlusPlus, WritesNInFourFormsAndScansOn) {
  EXPECT_EQ(printed("<6 0 1> 1/0 2/0 3/0 4/0"), "320\n6 0 1\nŀ\6");
  EXPECT_EQ(printed("1 1/0 2/0 4/0"), "1\n\n");
  EXPECT_EQ(printed("<233 128512 0 65> 4/0"), "é😀");
  EXPECT_EQ(printed("2^(10^30) 1/0"), "2^1000000000000000000000000000000\n");
}

TEST(PlusPlus, ReadsNInFourFormsAndRestartsUntilTheInputEnds) {
  EXPECT_EQ(printed("1 1/0 0/1", "12 35\n"), "1\n12\n35\n");
  EXPECT_EQ(printed("1 1/0 0/2", "2 0 1\r\n1"), "1\n20\n2\n");
  EXPECT_EQ(printed("1 1/0 0/3", "Aé"), "1\n65\n233\n");
  EXPECT_EQ(printed("1 2/0 0/4", "Aé\n"), "\n65 233\n");
  EXPECT_EQ(printed("1 5/2 1/0 0/1", "14"), "1\n35\n");
}

TEST(PlusPlus, ACommaBeforeTheDebugItemGroupsNoDigits) { EXPECT_EQ(run_fpp("72,219/0").steps, 1); }

TEST(PlusPlus, ReadsItsStartIfItHasNone) {
  EXPECT_EQ(printed("3/2 1/0", "20"), "45\n");
  EXPECT_THAT(error_of([] { run_fpp("3/2"); }), HasSubstr("no start value"));
  EXPECT_EQ(run(list("4 3/2 1/0", Dialect::plus_plus), "2").printed, "3\n");
}

TEST(PlusPlus, InputCanSplitATermThatCouldNotBeFactored) {
  const std::string hard = number("(2^89-1)*(2^107-1)").to_string();
  EXPECT_EQ(run_fpp("1 2/" + hard + " 0/1", number("2^89-1").to_string() + ' ' + hard).state(),
            "2");
}

TEST(PlusPlus, DebugLineGoesToTheErrorStream) {
  struct : Console {
    std::optional<char> read() override { return std::nullopt; }
    void write(std::string_view text) override { out += text; }
    void write_debug(std::string_view text) override { debug += text; }
    std::string out;
    std::string debug;
  } console;
  const Program program = list("2^5/(2^5*3) 0/0 219/0 1/7", Dialect::plus_plus);
  fractran::Run(program, Factored(6), {}, console).finish();
  EXPECT_EQ(console.out, "");
  EXPECT_EQ(console.debug, "N = 2 = 2; next item: 1/7; call stack: 0 > 1; thread 0; object 0\n");
}

TEST(PlusPlus, JumpsSwapListsAndLeaveN) {
  EXPECT_EQ(printed("6 -1/2 0/0 1/0"), "6\n");
  EXPECT_EQ(printed("6 1/-2 0/0 1/0"), "6\n");
  EXPECT_EQ(printed("6 -1/5 0/0 1/0"), "");
  EXPECT_EQ(printed("6 -5/-2 1/0"), "15\n");
}

TEST(PlusPlus, ABareIntegerSetsNOnlyTheFirstTime) {
  EXPECT_EQ(printed("2 -1/2 10/7 0/0 7 1/0 -1/7"), "7\n10\n");
}

TEST(PlusPlus, CommandsReadAndWriteOneExponent) {
  EXPECT_EQ(printed("(2^9*3) (2*5)/(2*3) 4/(4*5)", " 42 "), "42");
  EXPECT_EQ(printed("(2^9*3) (8*5)/(8*3) 16/(16*5)", "é"), "é");
  EXPECT_EQ(printed("(2^9*3) (2*5)/(2*3) 4/(4*5)"), "0");
  EXPECT_EQ(printed("(2^9*3) (8*5)/(8*3) 4/(4*5)"), "0");
  EXPECT_EQ(run_fpp("1 24/4", "", {.max_steps = 3}).printed, "123");
}

TEST(PlusPlus, SeveralCommandsRunInRisingOrderOfPrime) {
  EXPECT_EQ(printed("(2^65*3^7*5) (9*16)/(9*16*5)"), "A7");
}

TEST(PlusPlus, CallsReturnAndSwapsDoNot) {
  EXPECT_EQ(printed("(2*3) 2^5/(2^5*3) 1/0 0/0 5/2"), "5\n");
  EXPECT_EQ(printed("(2*3) 2^6/(2^6*3) 1/0 0/0 5/2 2/0"), "0 0 1\n");
}

TEST(PlusPlus, AForkGoesOnWithTheNextItemAndTheOldN) {
  EXPECT_EQ(printed("3 (5*2^7)/(3*2^7) 1/0"), "5\n3\n");
}

TEST(PlusPlus, ThreadsShareTheirListsAndObjectsDoNot) {
  // The first thread swaps the lists before the second has its first turn.
  EXPECT_EQ(printed("3 -1/5 (5*2^7)/(3*2^7) 7/3 0/0 1/7 1/11 1/0"), "3\n5\n");
  EXPECT_EQ(printed("3 (2*5*2^8)/(3*2^8) 7/3 1/0 0/0 2/0"), "1 0 1\n7\n");
}

TEST(PlusPlus, BadNumbersAreErrorsAtTheirPlace) {
  const auto error_in = [](const char* text) { return error_of([&] { run_fpp(text); }); };
  EXPECT_THAT(error_in("2 5/0"), HasSubstr("1:3: error: unknown output format 5"));
  EXPECT_THAT(error_in("2 0/219"), HasSubstr("1:5: error: unknown input format 219"));
  EXPECT_THAT(error_in("2 -2/3 0/0"), HasSubstr("1:3: error: unknown function 2"));
  EXPECT_THAT(error_in("2 3^9/3^9"), HasSubstr("1:3: error: unknown command 9"));
  EXPECT_THAT(failure("4 2^5/2^5 0/0"), HasSubstr("1:3: error: unknown function 2"));
}

TEST(PlusPlus, BadInputAndOutputFailTheRun) {
  EXPECT_THAT(failure("1 2/2", "abc"),
              HasSubstr("1:3: error: expected a natural number on standard input, but read 'abc'"));
  EXPECT_THAT(failure("1 0/2", "1 -2"), HasSubstr("'-2'"));
  EXPECT_THAT(failure("1 0/1", "0"), HasSubstr("N cannot be 0"));
  EXPECT_THAT(failure("1 0/3", "\xFF"), HasSubstr("not UTF-8"));
  EXPECT_THAT(failure("2^55296 16/16"), HasSubstr("cannot write 55296 as a character"));
  EXPECT_THAT(failure("1114112 3/0"), HasSubstr("cannot write 1114112 as a character"));
  EXPECT_THAT(failure("998244353 2/0"), HasSubstr("limit of 2^24"));
}

TEST(PlusPlusLimits, CallDepth) {
  EXPECT_EQ(run_fpp("3^1000000 2^5/(2^5*3)").status, Status::halted);
  EXPECT_THAT(failure("3^1000001 2^5/(2^5*3)"), HasSubstr("limit of 1,000,000"));
}

TEST(PlusPlusLimits, Threads) {
  const std::string bomb = "1 2^7/2^7 1/1";
  const Ran refused = run_fpp(bomb);
  EXPECT_THAT(render(refused.failure), HasSubstr("limit of 100,000 threads"));
  EXPECT_GE(refused.steps, 100'000);
  EXPECT_EQ(run_fpp(bomb, "", {.max_steps = refused.steps - 1}).status, Status::step_limit);
}

TEST(PlusPlus, FractionsBetweenCommandsStillLeap) {
  const Ran alone = run_fpp("(3^(10^40)*5) 2/3 4/(4*5)");
  EXPECT_EQ(alone.printed, "1" + repeated("0", 40));
  const Ran threads = run_fpp("(3^(10^40)*5*7) (11*13^7)/(7*13^7) 1/7 2/3 4/(4*5)");
  EXPECT_EQ(threads.printed, repeated("1" + repeated("0", 40), 2));
  EXPECT_EQ(run_fpp("(2*5) 4/(4*5) 3/2 2/3").status, Status::never_halts);
  EXPECT_EQ(run_fpp("7 (2*13^7)/(7*13^7) 2/7 3/2 2/3").status, Status::never_halts);
}

std::string random_plus_plus(Random& random) {
  std::string text = fmt::format("(2^{}*3^200*5)", random.between(0, 300));
  for (int index = 0; index < 2; ++index) {
    for (int count = random.between(2, 6); count > 0; --count) {
      text +=
          ' ' + random.pick({"3/2", "5/3", "1/5", "7/6", "2/7", "1/10", "9/14", "4/(4*7^9)",
                             "9/(9*5^40)", "1/0", "-1/5^70", "(11*13^7)/(5^60*13^7)",
                             "(3*17)/(7^30*3)", "11^5/(11^6*2)", "(11*11^8)/(5^90*11^8)", "1/11"});
    }
    text += index == 0 ? " 0/0" : "";
  }
  return text;
}

TEST(PlusPlus, EnginesAgreeOnRandomPrograms) {
  std::size_t leaps = 0;
  for (const std::uint64_t seed : seeds(600)) {
    Random random(seed);
    const std::string text = random_plus_plus(random);
    RunOptions options{.max_steps = random.between(0, 3000)};
    const Ran leapt = run_fpp(text, "5 80 3", options);
    leaps += leapt.leaps.flat;
    for (const EngineKind engine : {EngineKind::step, EngineKind::bigint}) {
      options.machine.engine = engine;
      const Ran other = run_fpp(text, "5 80 3", options);
      ASSERT_EQ(std::tuple(leapt.status, leapt.steps, leapt.state(), leapt.printed),
                std::tuple(other.status, other.steps, other.state(), other.printed))
          << text;
    }
  }
  EXPECT_GT(leaps, 400);
}

// 7 and 11 each fork once. The threads then go through the same loops from different values.
TEST(PlusPlus, ThreadsLeapAsTheyWouldStep) {
  std::size_t round_leaps = 0;
  for (const std::uint64_t seed : seeds(400)) {
    Random random(seed);
    std::string text = fmt::format("2^{}*7", random.between(0, 900));
    text += fmt::format("*11^{} ", random.between(0, 1));
    for (const int prime : {7, 11}) {
      // The thread that keeps the old N goes on with the next item, which takes the prime.
      text += fmt::format("3^{}*13^7/{}*13^7 1/{} ", random.between(0, 500), prime, prime);
    }
    for (int count = random.between(2, 4); count > 0; --count)
      text += random.pick(
          {"3/2 ", "5/3 ", "2/25 ", "1/6 ", "9/5 ", "1/5 ", "5/4 ", "17^2*2/17^2*3^200 "});
    RunOptions options{.max_steps = random.between(0, 20'000)};
    if (random.chance(30)) options.machine.powers_of = Factored(random.between(2, 6));
    const Ran leapt = run_fpp(text, "", options);
    options.machine.engine = EngineKind::step;
    const Ran stepped = run_fpp(text, "", options);
    ASSERT_EQ(
        std::tuple(leapt.status, leapt.steps, leapt.state(), leapt.printed, leapt.powers),
        std::tuple(stepped.status, stepped.steps, stepped.state(), stepped.printed, stepped.powers))
        << text;
    EXPECT_EQ(stepped.leaps.rounds, 0);
    round_leaps += leapt.leaps.rounds;
  }
  EXPECT_GT(round_leaps, 300);
}

}  // namespace
}  // namespace fractran::testing
