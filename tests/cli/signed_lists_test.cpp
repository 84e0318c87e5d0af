// Lists with signed registers, as a user runs, converts and looks at them.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

class SignedLists : public Cli {
 protected:
  SignedLists() {
    // d = a - b. The last fraction cancels the two primes of d, which are both set until then.
    sandbox.write("sub.frac",
                  "# input a: +2 -3\n# input b: 5\n# output d: +7 -11\n7/2 11/3 11/5 1/77\n");
    sandbox.write("negate.frac",
                  "# input a[0]: +2 -3\n# input a[1]: +5 -7\n"
                  "# output n[0]: +11 -13\n# output n[1]: +17 -19\n13/2 11/3 19/5 17/7\n");
  }

  std::string out_of(const std::string& command) { return sandbox.run(command).out; }
};

TEST_F(SignedLists, TakeAndShowNegativeValues) {
  for (const std::string engine : {"leap", "step", "bigint"}) {
    expect("fractran run sub.frac a=-3 b=4 --engine " + engine, 0, "d = -7\n");
    expect("fractran run sub.frac a=9 b=4 --engine " + engine, 0, "d = 5\n");
  }
  expect("fractran run sub.frac a=4 b=4", 0, "d = 0\n");
  expect("fractran run sub.frac a=-10^30", 0, "d = -1" + std::string(30, '0') + '\n');
  expect("fractran run sub.frac 'a=2*(1-4)'", 0, "d = -6\n");
  expect("fractran run sub.frac a=-3 --json", 0,
         R"({"status":"halted","steps":"3","state":{"11":"3"},"outputs":{"d":"-3"}})"
         "\n");
}

TEST_F(SignedLists, HaveArrays) {
  expect("fractran run negate.frac a=3,-1", 0, "n = [-3, 1]\n");
  expect("fractran run negate.frac 'a=[-3, 1]'", 0, "n = [3, -1]\n");
  expect("fractran run negate.frac 'a[1]=-5'", 0, "n = [0, 5]\n");
}

TEST_F(SignedLists, ANaturalInputRefusesANegativeValue) {
  expect_refusal("fractran run sub.frac b=-1",
                 "<argument>:1:3: error: 'b' is a natural number, so it cannot be negative");
  expect_refusal("fractran run sub.frac c=-1", "no input named 'c'");
  expect_refusal("fractran run examples/xor.minsky a=-1", "must be 0 or 1");
}

TEST_F(SignedLists, KeepTheirPrimesAndFirstValuesInEveryFormatWithNames) {
  sandbox.write("first.frac", "# first-value a: -3\n" + sandbox.read("sub.frac"));
  for (const std::string format : {"frac", "factored", "latex", "json"}) {
    const std::string saved = "fractran compile first.frac --format " + format + " | fractran ";
    expect(saved + "run - b=4", 0, "d = -7\n");
    expect(saved + "run - a=1", 0, "d = 1\n");
    expect(saved + "compile - | grep '^#'", 0,
           "# fractran 2\n# input a: +2 -3\n# first-value a: -3\n# input b: 5\n"
           "# output d: +7 -11\n");
  }
  EXPECT_THAT(out_of("fractran compile sub.frac --format json"),
              HasSubstr(R"("inputs":{"a":{"positive":2,"negative":3},"b":5})"));
  expect("fractran compile examples/div.minsky | grep '^# fractran'", 0, "# fractran 1\n");
}

TEST_F(SignedLists, ShowTheDifferenceWhileBothPrimesAreSet) {
  expect("fractran run sub.frac a=1 b=3 --max-steps 3", 3, "d = -1\n", "state: b=1 d=-1\n");
  EXPECT_THAT(out_of("fractran trace sub.frac a=1 b=1 --json"),
              HasSubstr(R"("state":{"7":"1","11":"1"},"registers":{"d":"0"})"));
  const std::string trace = out_of("fractran trace sub.frac a=-2 --show d");
  EXPECT_THAT(trace, HasSubstr("d=-2"));
  EXPECT_THAT(trace, ::testing::Not(HasSubstr("a=")));
}

TEST_F(SignedLists, AnOutputMayReuseThePrimesOfAnInput) {
  sandbox.write("swap.frac", "# input a: +2 -3\n# output n: +3 -2\n");
  expect("fractran run swap.frac a=5", 0, "n = -5\n");
  sandbox.write("shared.frac", "# input b: 2\n# output d: +2 -3\n3/4\n");
  expect("fractran run shared.frac b=7 --max-steps 2", 3, "d = 1\n", "state: b=3 d=1\n");
}

TEST_F(SignedLists, NameTheNegativePrimeInRules) {
  const std::string explained = out_of("fractran explain sub.frac");
  EXPECT_THAT(explained, HasSubstr("inputs: a @ +2 -3, b @ 5\n"));
  EXPECT_THAT(explained, HasSubstr("if -a >= 1: -a -= 1, -d += 1"));
  // A negative prime that stays at 1 or below is still no state.
  EXPECT_THAT(out_of("fractran graph sub.frac a=-1"), HasSubstr("if -a >= 1"));
}

TEST_F(SignedLists, PlotBelowZero) {
  const std::string plot = out_of("fractran plot sub.frac a=4 b=8");
  for (const char* text : {">-4<", ">0<", ">8<", ">d<"}) EXPECT_THAT(plot, HasSubstr(text));
  EXPECT_THAT(plot, ::testing::Not(HasSubstr(">-d<")));
  const std::string logarithmic = out_of("fractran plot sub.frac a=-1000 --log");
  EXPECT_THAT(logarithmic, HasSubstr(">-100<"));
  EXPECT_THAT(logarithmic, ::testing::Not(HasSubstr("nan")));
}

}  // namespace
}  // namespace fractran::testing
