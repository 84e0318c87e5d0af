// Ctrl-C, --timeout, and what is shown of a run that did not halt.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

TEST_F(Cli, CtrlCShowsTheStateReached) {
  // The first prime says that the run has begun.
  expect(
      "set -m; mkfifo pipe; fractran run examples/classic/primegame.frac --powers-of 2 >pipe &\n"
      "{ read -r; kill -INT $!; cat >/dev/null; } <pipe; wait $!",
      130, "", "interrupted after");
}

// The job is a process group of its own, which is signalled as a terminal would.
TEST_F(Cli, CtrlCStopsAShellLoop) {
  sandbox.write("loop",
                "for i in 1 2; do fractran run examples/classic/primegame.frac --powers-of 2 "
                "--timeout 20; echo on >>went; done");
  expect(
      "set -m; mkfifo pipe; bash loop >pipe &\n"
      "{ read -r; kill -INT -- -$!; cat >/dev/null; } <pipe; wait $!; echo $?; test -e went",
      1, "130\n", "interrupted after");
}

TEST_F(Cli, ASecondCtrlCEndsTheProcessAtOnce) {
  // Nobody reads the result, which is more than a pipe holds.
  expect(
      "set -m; mkfifo pipe; fractran run -e '1/2' '3^(10^300000)' >pipe &\n"
      "{ read -rn 1; while kill -INT $! 2>/dev/null; do sleep 0.1; done; } <pipe; wait $!",
      130, "");
}

TEST_F(Cli, AnIgnoredInterruptStaysIgnored) {
  expect(
      "trap '' INT; mkfifo pipe; fractran run examples/classic/primegame.frac --powers-of 2 "
      "--timeout 1 >pipe &\n"
      "{ read -r; kill -INT $!; cat >/dev/null; } <pipe; wait $!",
      3, "", "timed out");
}

TEST_F(Cli, AResultIsNotFactoredPastTheTimeout) {
  const std::string command = "fractran run -e 1/2 10000000019*10000000033+0 --json ";
  expect(command + "| grep -c '\"10000000019\"'", 0, "1\n");
  expect(command + "--timeout 0 | grep -c '\"100000000520000000627\"'", 0, "1\n");
}

TEST_F(Cli, MessagesShortenLongNumbersAndResultsDoNot) {
  expect("fractran run examples/add.minsky b=10^300 | wc -c", 0, "306\n",
         "after 10000000000000000000...00000000000000000000 (301 digits) steps");
  expect("fractran run examples/add.minsky b=10^199 >/dev/null", 0, "",
         '1' + std::string(199, '0'));
  expect("fractran run examples/add.minsky b=3*10^200000 --json | wc -c", 0, "600070\n",
         "~3.0000e200000 steps");
  const Finished squares =
      sandbox.run("fractran run --lang minsky -e 'reg x = 3; loop { x = x * x }' --timeout 0.3");
  EXPECT_EQ(squares.code, 3);
  EXPECT_LT(squares.out.size() + squares.err.size(), 2000);
}

TEST_F(Cli, OnATerminalUnfinishedOutputsAreMarked) {
  const std::string command = "fractran run examples/add.minsky b=5 2>/dev/null --max-steps ";
  expect("script -qc '" + command + "2; " + command + "5' /dev/null", 0,
         "a = 2  (unfinished)\r\na = 5\r\n");
  expect(command + "2", 3, "a = 2\n");
}

}  // namespace
}  // namespace fractran::testing
