// `check` with signed registers.
#include <gmock/gmock.h>

#include "compiler/check/expectations.hpp"
#include "compiler/check/interval.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

using ::testing::Contains;
using ::testing::Gt;
using ::testing::HasSubstr;
using ::testing::IsSupersetOf;
using ::testing::Lt;

std::string check_failures(const std::string& text, const Program* rival = nullptr,
                           const AnalysisOptions& options = {}) {
  const CheckedProgram source = analyse(make_text("source", text), options);
  return render(check_program(source, {.against = rival, .timeout = Seconds(120)}).failures);
}

// The values of `a`, in the order in which they are tried.
Values sample_of(const std::string& range) {
  const CheckedProgram source =
      analyse(make_text("source", "input a: int\nexpect 1 for a in " + range));
  const ast::Expectation& expectation = source.root().expectations.front();
  Values sample;
  for_each_case(source, expectation, [&](const Values& values) { sample.push_back(values[0]); });
  for (const Values& values : large_cases(source, expectation)) sample.push_back(values[0]);
  return sample;
}

TEST(SignedCheck, AnIntervalHasEachValueOnceAndTheSmallestFirst) {
  for (int first = -5; first <= 5; ++first) {
    for (int last = first; last <= 5; ++last) {
      const Interval interval{first, last};
      Values values;
      for (int position = 0; position < interval.size(); ++position)
        values.push_back(interval.at(position));
      EXPECT_TRUE(std::ranges::is_sorted(values, {}, distance_from_zero));
      std::ranges::sort(values);
      for (int value = first; value <= last; ++value)
        EXPECT_EQ(values.at(static_cast<std::size_t>(value - first)), value);
    }
  }
}

TEST(SignedCheck, SamplesBothSidesOfZero) {
  EXPECT_EQ(sample_of("-2..<3"), Values({0, -1, 1, -2, 2}));
  EXPECT_EQ(sample_of("-7"), Values{Integer(-7)});
  EXPECT_THAT(sample_of(".."), IsSupersetOf({-9, 0, 9}));
  EXPECT_THAT(sample_of(".."), Contains(Lt(-power(2, 64))));
  EXPECT_THAT(sample_of(".."), Contains(Gt(power(2, 64))));
  EXPECT_THAT(sample_of("-5.."), IsSupersetOf({-5, -1, 0, 9}));
  EXPECT_THAT(sample_of("-5.."), Contains(Gt(power(2, 64))));
  EXPECT_EQ(std::ranges::min(sample_of("-5..")), -5);
  EXPECT_THAT(sample_of("-1000.."), IsSupersetOf({-1000, -1, 0, 9}));
}

TEST(SignedCheck, ShowsTheFailureNearestToZero) {
  const std::string source = "input a: int, b: int; output d: int; d = a - b\nexpect ";
  EXPECT_EQ(check_failures(source + "d == a - b for a in .., b in -5.."), "");
  EXPECT_THAT(check_failures(source + "d > -3 for a in -9..9, b in -9..0"),
              HasSubstr("fails for a=-3 b=0: the run gives d = -3"));
  EXPECT_THAT(check_failures(source + "d > -10^20 for a in .."), HasSubstr("fails for a=-1000"));
}

TEST(SignedCheck, ANaturalInputTakesNoNegativeValue) {
  const std::string source = "input a: int, n\nexpect 1 for a in -2..2, n in ";
  EXPECT_THAT(
      error_of([&] { check_failures(source + "a..5"); }),
      HasSubstr("source:2:31: error: 'n' is a natural number, but here its range begins at -1"));
  EXPECT_EQ(check_failures(source + "0..a"), "");
}

TEST(SignedCheck, ACleanHaltLeavesOnePrimeOfASignedOutput) {
  const CheckedProgram source =
      analyse(make_text("source", "input a: int; output d: int\nexpect d == a for a in -1"));
  const auto problem = [&](const std::string& fractions) {
    const Trial trial{source, {{list("# input a: +2 -3\n# output d: +5 -7\n" + fractions), ""}}};
    const auto finding =
        judge_case(trial, source.root().expectations.front(), {-1, 0}, Seconds(60));
    return finding ? finding->problem : "none";
  };
  EXPECT_EQ(problem("5/2 7/3"), "none");
  EXPECT_THAT(problem("5/2 245/3"), HasSubstr("more than its outputs"));
  EXPECT_THAT(problem("5/2 77/3"), HasSubstr("more than its outputs"));
  EXPECT_EQ(problem("5/2 5/3"), "the run gives d = 1");
}

TEST(SignedCheck, ComparesListsThatAreSignedOrNot) {
  const std::string copy = "input a: int; output d: int; d = a\nexpect 1 for a in ";
  const Program signed_copy = list("# input a: +11 -3\n# output d: +2 -7\n2/11 7/3");
  const Program natural_copy = list("# input a: 2\n# output d: 3\n3/2");
  const Program distance = list("# input a: +2 -3\n# output d: 5\n5/2 5/3");
  const Program misnamed = list("# input a: +2 -3\n# output e: 5\n5/2");
  EXPECT_EQ(check_failures(copy + "..", &signed_copy), "");
  EXPECT_EQ(check_failures(copy + "0..", &natural_copy), "");
  EXPECT_EQ(check_failures("input a; output d; d = a\nexpect 1 for a in 0..", &signed_copy), "");
  EXPECT_THAT(check_failures(copy + "..", &natural_copy),
              HasSubstr("the list's input 'a' cannot be negative"));
  EXPECT_THAT(check_failures(copy + "..", &distance),
              HasSubstr("a=-1: the program gives d = -1, but"));
  EXPECT_THAT(error_of([&] { check_failures(copy + "..", &misnamed); }),
              HasSubstr("'# output d: +"));
}

TEST(SignedCheck, PrintsArraysAndText) {
  const std::string source =
      "const SIGN = [\"minus\", \"plus\"]; input v[2]: int; print v, SIGN[v[0] >= 0]\n"
      "expect prints v, SIGN[";
  EXPECT_EQ(check_failures(source + "v[0] > -1], \"\\n\" for v in -2..2"), "");
  EXPECT_THAT(check_failures(source + "1], \"\\n\" for v in -2..2"),
              HasSubstr(R"(it prints "[-1, 0]minus\n", not "[-1, 0]plus\n")"));
}

TEST(SignedCheck, TrapsUnderflowInTheProgramAlone) {
  const auto failures = [](const std::string& rest) {
    return check_failures("input a: int, n; output d: int, x; d = a - n; " + rest, nullptr,
                          {.traps_underflow = true});
  };
  EXPECT_EQ(failures("\nexpect d == a - n and x == 0 - n for a in .., n in 0.."), "");
  EXPECT_THAT(failures("x = 2 - n\nexpect 1 for a in .., n in 0.."),
              HasSubstr("a=0 n=3: the run fails"));
}

}  // namespace
}  // namespace fractran::testing
