// `--lines` and `--show`, in traces and plots.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

TEST_F(Cli, ATraceByLinesHasTheVariablesInScope) {
  sandbox.write("p.minsky", "input n\nproc show(v) {\n  print v\n}\nreg t = n * n\nshow(t)\n");
  expect("fractran trace p.minsky n=10^9 --lines | tail -n +2 | tr -s ' ' | grep -o '[a-z(].*'", 0,
         "reg t = n * n n=1000000000\nprint v v=1000000000000000000\n"
         "prints \"1000000000000000000\\n\"\n(halt)\n");
  expect("fractran trace p.minsky n=3 --lines --show n --json | head -n 1", 0,
         R"({"step":"0","line":5,"statement":"reg t = n * n","variables":{"n":"3"}})"
         "\n");
}

// The variables before the statement `x = 1`, which ends the source.
std::string variables_after(const std::string& source) {
  return "fractran trace --lang minsky --lines -e 'output x; " + source +
         "; x = 1' | sed -n 's/.*x = 1  *x=0 //p'";
}

TEST_F(Cli, AStackShowsAsItsEntries) {
  expect(variables_after("stack s"), 0, "s=[]\n");
  expect(variables_after("stack s; push s, 0; push s, 16; push s, 10^20; push s, 0"), 0,
         "s=[0, 16, 100000000000000000000, 0]\n");
  expect(variables_after(
             "stack s: int; push s, -300; push s, 0; push s, 7; push s, 8; pop s, x; x = 0"),
         0, "s=[-300, 0, 7]\n");
  expect(variables_after("stack s: bit; push s, 1; push s, 0"), 0, "s=[1, 0]\n");
  expect(
      "fractran trace --lang minsky --lines -e 'proc fill(t, n) { if n > 0 { push t, n; fill(t, "
      "n - 1) } }; stack s; fill(s, 3); print pop(s)' | grep -o '[st]=\\[.*]' | uniq",
      0, "s=[]\nt=[]\nt=[3]\nt=[3, 2]\nt=[3, 2, 1]\ns=[3, 2, 1]\n");
}

TEST_F(Cli, ADeepStackShowsItsTop) {
  const std::string ends = " | cut -d , -f 1,2,101";
  expect(variables_after("stack s; for i in 1..100 { push s, i }") + ends, 0, "s=[1, 2\n");
  expect(variables_after("stack s; for i in 1..101 { push s, i }") + ends, 0, "s=[..., 2, 101]\n");
}

TEST_F(Cli, InJsonAStackIsStillOneNumberToo) {
  expect(
      "fractran trace --lang minsky --lines --json -e 'stack s; push s, 3; push s, 40; print 1' | "
      "grep -o '\"print 1.*'",
      0,
      R"("print 1","variables":{"s":"4672"},"stacks":{"s":["3","40"]}})"
      "\n");
}

TEST_F(Cli, TheOnlyStatementOfALoopHasARowInEachPass) {
  expect(
      "fractran trace --lang minsky -e 'input a; output x; loop { x += a }' a=2 --lines "
      "--max-steps 40 | grep -o 'x=.*' | head -n 3",
      0, "x=0\nx=2\nx=4\n");
}

TEST_F(Cli, APlotByLinesHasNoTemporaries) {
  const std::string plot = "fractran plot examples/collatz.minsky n=27 ";
  expect(plot + "-O0 | grep -q 'saved<'", 0, "");
  expect(plot + "--lines | grep -c 'saved<'", 1, "0\n");
  expect(plot + "--lines --show n | grep -c '<polyline'", 0, "1\n");
}

TEST_F(Cli, ShowPicksRegistersOfAList) {
  expect("fractran trace -e '5/2 5/3' 6 --show r5 | tail -n 2 | grep -o 'r[0-9]=[0-9]*'", 0,
         "r5=1\nr5=2\n");
  expect_refusal("fractran trace -e '5/2' 6 --show r7", "there is no register 'r7' to show");
  expect_refusal("fractran trace -e '5/2' 6 --lines", "a list has none");
  expect_refusal("fractran trace examples/div.minsky --lines --tries", "cannot go with --lines");
}

}  // namespace
}  // namespace fractran::testing
