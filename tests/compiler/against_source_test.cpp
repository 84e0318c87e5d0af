// `check --against-source`. A wrong compiler is stood in for by the lists of another source.
#include "compiler/check/against_source.hpp"

#include <gmock/gmock.h>

#include "compiler/check/sample.hpp"
#include "compiler/loading.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;
using Verdict = Agreement::Verdict;

AgreementReport report_on(const std::string& text, const Program& list,
                          Seconds timeout = Seconds(60)) {
  const CheckedProgram source = analyse(make_text("source", text));
  return check_against_source({source, {{list, "at -O1"}}}, timeout);
}

std::string difference_between(const std::string& ports, const std::string& right,
                               const std::string& wrong) {
  const AgreementReport report = report_on(ports + '\n' + right, compiled(ports + '\n' + wrong));
  return report.verdict == Verdict::differs ? report.messages.at(0).message : "no difference";
}

TEST(AgainstSource, ShowsTheSmallestInputThatDiffers) {
  const std::string ports = "input a, b; output x";
  EXPECT_EQ(difference_between(ports, "x = a * b", "x = a * b + (a > 2 and b > 1)"),
            "'source' differs from its list for a=3 b=2: the list gives x = 7, but the source "
            "gives x = 6 (at -O1)");
  EXPECT_THAT(difference_between(ports, "x = a", "x = a % 12345"), HasSubstr("for a=12345 b=0:"));
  EXPECT_THAT(difference_between(ports, "x = b", "x = b + (b >= 2^64)"),
              HasSubstr("for a=0 b=18446744073709551616:"));
  EXPECT_THAT(difference_between("input g[9][9], on: bit; output x", "x = g[8][7] * on",
                                 "x = g[8][7] % 5 * on"),
              HasSubstr("for g[8][7]=5 on=1:"));
  EXPECT_EQ(difference_between(ports, "x = a + b", "x = b; loop a { inc x }"), "no difference");
}

TEST(AgainstSource, DrawsNegativeInputsAndShrinksThemTowardsZero) {
  const std::string ports = "input a: int, n; output d: int";
  EXPECT_THAT(difference_between(ports, "d = a", "d = a + (a < -2 and n)"),
              HasSubstr("for a=-3 n=1: the list gives d = -2, but the source gives d = -3"));
  EXPECT_THAT(difference_between(ports, "d = a", "d = a + (a <= -12345)"),
              HasSubstr("for a=-12345 n=0:"));
  EXPECT_THAT(difference_between(ports, "d = a", "n = a; d = n"),
              HasSubstr("for a=-1 n=0: the run fails"));
  EXPECT_EQ(difference_between(ports, "d = a - n", "d = -n; d += a"), "no difference");
  EXPECT_THAT(render(report_on("input a: int", list("# input a: 2\n1/2")).messages),
              HasSubstr("for a=-1: the list's input 'a' cannot be negative"));
}

TEST(AgainstSource, BothSidesTrapUnderflow) {
  const std::string text = "input a: int, n; output d: int, x; d = a - n; x = 2 - n";
  const CheckedProgram source = analyse(make_text("source", text), {.traps_underflow = true});
  EXPECT_EQ(check_against_source(trial_of(source), Seconds(60)).verdict, Verdict::agrees);
  EXPECT_THAT(render(check_against_source({source, {{compiled(text), ""}}}, Seconds(60)).messages),
              HasSubstr("a=0 n=3: the list does not fail"));
}

TEST(AgainstSource, SeesEveryKindOfDifference) {
  const std::string ports = "input a; output x; reg t[2]";
  for (const auto& [right, wrong, message] : std::vector<std::array<const char*, 3>>{
           {"print a", "print a % 3", R"(a=3: the list prints "0\n", but the source prints "3\n")"},
           {"print a", "write a", R"(the list prints "0", but)"},
           {"repeat 99 { write 1 }", "repeat 98 { write 1 }", "after 82 bytes, the list prints"},
           {"x = 6 / a", "if a { x = 6 / a }", "a=0: the list does not fail, but the source does"},
           {"if a { x = 6 / a }", "x = 6 / a", "division by zero, but the source halts"},
           {"x = t[a]", "x = 0 / (2 - a)",
            "a=2: the list fails with 'division by zero', but the source with 'the index"},
           {"print 1; x = 1 / a", "x = 1 / a; print 1", R"(a=0: the list prints "", but)"},
           {"x = a", "while a == 4 { }; x = a", "a=4: the run never halts, but the source halts"},
           {"loop { inc x; print x }", "loop { inc x; print x % 9 }", "the list prints"},
           {"loop { print 1 }", "print 1", "the list prints"},
           {"read x", "read x; x %= 10", R"(given "12 7\n": the list gives x = 2)"},
           {"getc x", "getc x; x %= 128", "the source gives x = 233"}})
    EXPECT_THAT(difference_between(ports, right, wrong), HasSubstr(message)) << right;

  const Program untidy = list("# input a: 2\n# output x: 3\n15/2");
  EXPECT_THAT(render(report_on("input a; output x; x = a", untidy).messages),
              HasSubstr("a=1: the run halts with more than its outputs"));
}

TEST(AgainstSource, TakesItsInputsFromExpectationsButNotTheirClaims) {
  const std::string ports = "input a; output x; ";
  const Program wrong = compiled(ports + "read x; x += a == 777");
  const std::string right = ports + "read x\nexpect 0 given n for n in 1..2, a in ";
  EXPECT_EQ(report_on(right + "0..4", wrong).cases, 10);
  EXPECT_THAT(render(report_on(right + "770..780", wrong).messages),
              HasSubstr(R"(a=777 given "1")"));
}

TEST(AgainstSource, DoesNotPassWhatItCouldNotCompare) {
  const std::string silent = "output x; loop { inc x }";
  EXPECT_EQ(report_on(silent, compiled(silent)).verdict, Verdict::unfinished);
  const std::string quick = "input a; repeat 1000 { print a }";
  const AgreementReport late = report_on(quick, compiled(quick), Seconds(0));
  EXPECT_EQ(late.verdict, Verdict::unfinished);
  EXPECT_THAT(render(late.messages), HasSubstr("could not be compared for a=0"));

  const std::string partial = "input a: bit; while a { }";
  const AgreementReport half = report_on(partial, compiled(partial));
  EXPECT_EQ(half.verdict, Verdict::agrees);
  EXPECT_EQ(half.cases, 1);
  EXPECT_EQ(half.left_out, 1);
}

TEST(AgainstSource, ItsSampleHasEachSmallInputOnce) {
  const CheckedProgram source = analyse(make_text("source", "input a, on: bit, b; output x"));
  const std::vector<Values> sample = smallest_inputs(source, 25);
  // So many have a sum of at most 4.
  std::set<Values> wanted;
  for (int a = 0; a <= 4; ++a) {
    for (int on = 0; on <= 1; ++on) {
      for (int b = 0; a + on + b <= 4; ++b) wanted.insert({a, on, b, 0});
    }
  }
  EXPECT_THAT(sample, ::testing::UnorderedElementsAreArray(wanted));
}

TEST(AgainstSource, HoldsForTheExampleMachines) {
  const WorkClock clock;
  std::size_t machines = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(project_path("examples"))) {
    const Source machine{{}, language_of(file.path())};
    if (machine.language != Language::rm && machine.language != Language::tm) continue;
    const Agreement found =
        check_against_source(read_text_file(file.path())->text(), file.path(), 120);
    EXPECT_NE(found.verdict, Verdict::differs) << file.path();
    machines += found.verdict == Verdict::agrees ? 1 : 0;
  }
  EXPECT_GE(machines, 8);
}

}  // namespace
}  // namespace fractran::testing
