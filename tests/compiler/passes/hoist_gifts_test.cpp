#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(HoistGifts, LiftsAGiftOverALoop) {
  expect_rewrite(passes::hoist_gifts, "input a output x",
                 "entry: -> s s: take a -> s give x -> exit",
                 "entry: give x -> s s: take a -> s -> exit");
}

TEST(HoistGifts, StartsAComparatorWithItsAnswer) {
  expect_rewrite(passes::hoist_gifts, "input a, b output x",
                 "entry: -> s s: take a, b -> s take b -> exit give x -> exit",
                 "entry: give x -> s s: take a, b -> s take b, x -> exit -> exit", true);
}

TEST(HoistGifts, LeavesAGiftThatTheLoopTests) {
  expect_unchanged(passes::hoist_gifts, "input a output x",
                   "entry: -> s s: take a, x -> s give x -> exit");
}

}  // namespace
}  // namespace fractran::testing
