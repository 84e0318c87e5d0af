// What the command adds to `shrink`: its files, its threads and Ctrl-C.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

const std::string shrink_adder = "fractran shrink -e '5/2 5/3 5/6' --start '2^a * 3^b' ";

TEST_F(Cli, ShrinkWritesAsCompileDoes) {
  expect(shrink_adder + "--timeout 0.05 -j 3 --seed 7 -o s.json && fractran run s.json a=2 b=1", 0,
         "125 = 5^3\n", "2 fractions, proved\n");
  expect(shrink_adder + "--timeout 0 --format plain", 0, "5/2 5/3\n",
         "3 fractions before, 2 after");
  expect("fractran shrink examples/add.minsky --format plain", 0, "2/3\n", "this is the original");
}

TEST_F(Cli, ShrinkEndsAllItsThreadsOnceNoListCanBeShorter) {
  expect("fractran shrink -e '7/2 7/3 5/7' --start '2^a * 3^b' --timeout 3600 -j 3 --format plain",
         0, "5/2 5/3\n", "no shorter list can end in the same N from this start");
}

// Each would otherwise search for an hour.
TEST_F(Cli, ShrinkRefusesBadInputBeforeItSearches) {
  const std::string command = shrink_adder + "--timeout 3600 ";
  sandbox.write("p.frac", "# input a: 2\n3/2 5/3\n");
  expect_refusal("fractran shrink p.frac -o p.frac", "would overwrite the source");
  expect_refusal(command + "-o missing/s.frac", "cannot write 'missing/s.frac'");
  expect_refusal(command + "-o p.frac/s.frac", "cannot write 'p.frac/s.frac'");
  expect_refusal("ln -s missing/s.frac link; " + command + "-o link", "cannot write 'link'");
  expect_refusal(command + "-o .", "cannot write '.'");
  expect_refusal(command + "--where 'c > 0'", "<--where>:1:1: error");
  expect_refusal(command + "--seed 10^30", "<--seed>:1:1: error");
  expect_refusal(command + "--jobs 0", "--jobs must be");
  expect_refusal("fractran shrink -e '5/2 5/3'", "--start '2^a * 3^b'");
  expect_refusal("fractran shrink -e '5/2 5/3' --start '2^a + 1'", "<--start>:1:1: error");
}

TEST_F(Cli, ShrinkShowsAListThatItCannotWrite) {
  expect(shrink_adder + "--timeout 0 -o /dev/full", 2, "", "here it is:\n# fractran 1\n");
}

TEST_F(Cli, CtrlCEndsShrinkWithTheBestSoFar) {
  expect(
      "set -m; mkfifo pipe; fractran compile examples/mul.minsky -O0 -o m.frac\n"
      "fractran shrink m.frac --timeout 500 -o s.frac 2>pipe &\n"
      "{ read -r; kill -INT $!; cat >&2; } <pipe; wait $!; echo $?\n"
      "fractran run s.frac a=6 b=7; (($(grep -vc '^#' s.frac) < 10))",
      0, "130\nproduct = 42\n", "18 fractions before");
}

TEST_F(Cli, ProveComparesListsWhoseLoopsDoNotLineUp) {
  const std::string header = "# input a: 2\n# output x: 3\n";
  sandbox.write("plain.frac", header + "7/11 55/28 11/14 1/7 2/5 105/4 1/2");
  sandbox.write("odd.frac", header + "# start: 5\n77/10 1/5 5/14 2/11 231/2");
  expect("fractran prove plain.frac --against odd.frac --timeout 300 -v", 0,
         "by a simulation, against odd.frac\n"
         "plain.frac: proved, and against odd.frac (in step: each halts if the other does)\n");
}

}  // namespace
}  // namespace fractran::testing
