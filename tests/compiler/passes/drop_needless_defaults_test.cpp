#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(DropNeedlessDefaults, DropsTheZeroCaseOfARegisterThatIsSet) {
  expect_rewrite(passes::drop_needless_defaults, "input a output x",
                 "entry: give a -> s s: take a -> exit give x -> exit exit: take a -> exit",
                 "entry: give a -> s s: take a -> exit exit: take a -> exit");
}

TEST(DropNeedlessDefaults, KeepsItIfTheRegisterMayHaveBeenTaken) {
  expect_unchanged(passes::drop_needless_defaults, "input a output x",
                   "entry: give a -> s s: take a -> t give x -> exit t: -> s");
}

TEST(DropNeedlessDefaults, KeepsItIfAReadMayHaveReplacedTheGift) {
  expect_unchanged(passes::drop_needless_defaults, "output x",
                   "entry: -> r r: give a read a -> s s: take a -> exit give x -> exit");
}

}  // namespace
}  // namespace fractran::testing
