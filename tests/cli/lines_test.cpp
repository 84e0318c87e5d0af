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
