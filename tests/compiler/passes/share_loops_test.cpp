#include "tests/compiler/passes/rewriting.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

TEST(ShareLoops, MakesOneRegisterOfTwoThatAreEmptiedAlike) {
  expect_rewrite(passes::share_loops, "input a, b output x",
                 "entry: -> s s: take a give 2*tmp1 -> t give 3*tmp2 -> exit "
                 "t: take tmp1 give x -> t -> exit exit: take tmp2 give x -> exit",
                 "entry: -> s s: take a give 2*tmp2 -> t give 3*tmp2 -> exit "
                 "t: take tmp2 give x -> t -> exit exit: take tmp2 give x -> exit");
}

TEST(ShareLoops, KeepsTwoApartThatAreSetTogether) {
  expect_unchanged(passes::share_loops, "input a output x, y",
                   "entry: give tmp1, tmp2 -> s s: take 2*tmp1 give y -> t -> t "
                   "t: take tmp1 give x -> t -> exit exit: take tmp2 give x -> exit");
}

TEST(ShareLoops, LetsBothBranchesOfCollatzMoveBackInOneLoop) {
  const Program shortest = compiled_file("examples/collatz.minsky", Optimisation::size);
  EXPECT_LE(shortest.item_count(), 13);
  EXPECT_EQ(run(shortest, "n=27").outputs.front().value, 111);
}

}  // namespace
}  // namespace fractran::testing
