// What arrays and the other forms cost, how they fail, and the warnings.
#include <gmock/gmock.h>

#include "fractran/compiler.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;

std::size_t size_of(const std::string& source) { return compiled(source).item_count(); }

TEST(Arrays, CostAtMostFiveFractionsAnElementHoweverOftenUsed) {
  const auto size_with = [](int elements, std::size_t uses) {
    return size_of(fmt::format("input i; output x; reg a[{}]\n", elements) +
                   repeated("a[i] = x + a[x]; inc x\n", uses));
  };
  for (const std::size_t uses : {1U, 6U}) {
    EXPECT_LE(size_with(1010, uses) - size_with(10, uses), 5 * 1000);
    EXPECT_LE(size_with(20, uses) - size_with(10, uses), 5 * 10);
  }
  EXPECT_EQ(size_with(1000, 6) - size_with(1000, 1), size_with(10, 6) - size_with(10, 1));
  EXPECT_EQ(size_of("input i; output x; reg unused[1000]; x = i"), 1);
}

TEST(Arrays, HaltCleanOnTheDefinition) {
  const Program program =
      compiled("input i; output x; reg a[20]; a[i] = 2; a[i + 1] = 3; x = a[i] * a[i + 1]");
  EXPECT_EQ(program.dialect, Dialect::fractran);
  EXPECT_EQ(run(program, "i=11", {.machine = {.engine = EngineKind::bigint}}).state(), "3^6");
}

TEST(Arrays, AnIndexOutOfRangeFailsTheRunAtItsLine) {
  for (const Optimisation level : all_levels) {
    const Program program =
        compiled("input i, j, k\nreg g[2][3]\ng[i][j] = 1\nfor x in 1..2 step k { }", level);
    EXPECT_THAT(render(run(program, "i=2 k=1").failure),
                HasSubstr("source:3:3: error: the index is out of range: 'g' goes from 0 to 1"));
    EXPECT_THAT(render(run(program, "j=3 k=1").failure),
                HasSubstr("source:3:6: error: the index is out of range"));
    EXPECT_THAT(render(run(program, "i=1 j=2").failure),
                HasSubstr("source:4:20: error: the step is 0"));
  }
}

TEST(Arrays, PastTheLimitTheyAreRefused) {
  EXPECT_EQ(error_of([] { analyse(make_text("source", "reg a[1024][1024]")); }), "no error");
  EXPECT_THAT(error_of([] { compiled("reg a[1024][1024], b[1]; a[0][0] = 2"); }),
              HasSubstr("limit of 1,048,576 elements"));
}

TEST(Arrays, AreInputsAndOutputsOfThePublicApi) {
  const FractionList sorter = FractionList::parse(
      compile_source("input a[2]; output a; a[0], a[1] = a[1], a[0]").to_text());
  EXPECT_THAT(sorter.run({.inputs = {{"a", "3, 10^3"}}}).outputs,
              ::testing::ElementsAre(std::pair("a[0]", "1000"), std::pair("a[1]", "3")));
  EXPECT_EQ(sorter.run({.inputs = {{"a[1]", "7"}}}).outputs.at("a[0]"), "7");
  EXPECT_THROW(sorter.run({.inputs = {{"a", "1,2,3"}}}), ProgramError);
}

TEST(Bits, ShiftsAndMasksByConstantsCostWhatArithmeticDoes) {
  for (const auto& [bits, arithmetic] : {std::pair{"x = a << 3", "x = a * 8"},
                                         {"x = a >> 3", "x = a / 8"},
                                         {"x = 0xFF & a", "x = a % 256"},
                                         {"x = a & 0b1100", "x = a / 4 % 4 * 4"},
                                         {"x = a | 1", "x = a / 2 * 2 + 1"},
                                         {"if a & 1 { inc x }", "if a % 2 { inc x }"}}) {
    const std::string ports = "input a; output x; ";
    EXPECT_LE(size_of(ports + bits), size_of(ports + arithmetic)) << bits;
  }
}

std::string source_warnings(const std::string& source) {
  return render(analyse(make_text("source", source)).warnings);
}

TEST(Warnings, SayWhatIsSeldomMeant) {
  const std::string ports = "input n, p: bit, q: bit; output x\n";
  for (const auto& [statement, warning] :
       {std::pair{"x = n // 2", "2:7: warning: this is a comment, not a division"},
        {"x = n //(p + 1) * 2 # why", "not a division"},
        {"x = n // x", "not a division"},
        {"while n >= 0 { dec n }", "always true"},
        {"if n - 1 < 0 { halt }", "always false"},
        {"x = p ^ q", "exclusive or"},
        {"x = (n > 1) ^ q", "exclusive or"},
        {"x = n ^ 0xFF", "bit_xor"},
        {"x = n ^ 0b11", "bit_xor"},
        {"const MASK = 3988292384; x = n ^ MASK", "bit_xor"},
        {"x = -1", "fails the run"},
        {"x = -x", "'x' is natural"},
        {"x *= -1", "'x' is natural"},
        {"repeat 1 - 2 * -1 - 4 { }", "fails the run"},
        {R"(for word in ["a", "bc"] { })", "not the strings"},
        {"for i in 5..1 { }", "step -1"},
        {"for i in 3..<3 { }", "this range is empty"}}) {
    EXPECT_THAT(source_warnings(ports + statement), HasSubstr(warning)) << statement;
  }
  for (const char* statement :
       {"x = n // 2 of them", "x = n // halved", "x = n // n is the count", "x = n\n// 2",
        "x = n ^ p", "x = n // n = 3", "const LOW = 0; x = n >= LOW", "for i in 5..1 step -1 { }",
        "use math, bits", "x = 2 ^ 4096", "x = n - 1 < 0 * -1",
        "fn below(v) { return v < 0 }; x = below(n) + below(-n)", "fn below(v) { return v < 0 }"}) {
    EXPECT_EQ(source_warnings(ports + statement), "") << statement;
  }
}

// A fn's results are guessed where its check has to wait, and each wrong guess takes a round.
TEST(Types, ASignComesThroughALongChainOfFns) {
  std::string source = "output x: int; x = 0 - f1000(1)\nfn f0(v) { return -v }\n";
  for (int i = 1; i <= 1000; ++i)
    source += fmt::format("fn f{}(v) {{ return f{}(v) - 1 }}\n", i, i - 1);
  EXPECT_EQ(run(compiled(source, Optimisation::none)).output("x"), 1001);
}

TEST(Types, InstancesCountAgainstTheLimit) {
  const std::string source =
      "fn f(a, b, c, d, e, g, h, i, j, k) { if a { return f(k, a, b, c, d, e, g, h, i, j) + "
      "f(-a, b, c, d, e, g, h, i, j, k) }; return 0 }; print f(0, 0, 0, 0, 0, 0, 0, 0, 0, 0)";
  EXPECT_THAT(error_of([&] { analyse(make_text("source", source), {1000}); }),
              HasSubstr("a copy of 'f' for each list of types"));
}

TEST(Underflow, IsTrappedOnlyWhereTheUserWroteAMinus) {
  const auto failure = [](const std::string& statement) {
    const SharedText text =
        make_text("source", "use math; input a; output x, z: int\n" + statement);
    return render(
        run(compile(analyse(text, {.traps_underflow = true}), Optimisation::balanced).program,
            "a=2")
            .failure);
  };
  for (const char* statement :
       {"x = 1 - a + 4", "x -= a", "x = 1 - 2", "reg t[1]; t[a - 3] = 1", "x = 9 / (a - 3 + 1)",
        "fn f(v) { return v - 3 }; x = f(a)", "if a - 3 { }"})
    EXPECT_THAT(failure(statement), ::testing::ContainsRegex("source:2:.*below 0")) << statement;
  for (const char* statement : {"x = 2 - a", "dec x, 5", "z = 1 - a", "x = sub(1, a)",
                                "const K = 1 - 2; x = K", "x = 0 and 1 - a"})
    EXPECT_EQ(failure(statement), "") << statement;
}

}  // namespace
}  // namespace fractran::testing
