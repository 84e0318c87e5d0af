#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(ThreadJumps, FusesStraightLineCode) {
  expect_rewrite(passes::thread_jumps, "input a output x, y",
                 "entry: give x -> s s: give y -> t t: give x -> exit",
                 "entry: give 2*x, y -> exit");
}

TEST(ThreadJumps, TurnsATestAndADecIntoOneTake) {
  expect_rewrite(passes::thread_jumps, "input a output x",
                 "entry: -> s s: take a give a -> d -> exit d: take a give x -> s give x -> s",
                 "entry: -> s s: take a give x -> s -> exit");
}

TEST(ThreadJumps, DoesNotUnrollACountedLoop) {
  expect_unchanged(passes::thread_jumps, "output x",
                   "entry: give 5*k -> s s: take k -> t -> exit t: take x -> s give x -> s");
}

TEST(ThreadJumps, KeepsTwoEffectsApart) {
  expect_unchanged(passes::thread_jumps, "input a output a",
                   "entry: -> s s: write a -> t t: write a -> exit");
}

TEST(ThreadJumps, DoesNotMoveAGiftBeforeAWrite) {
  expect_unchanged(passes::thread_jumps, "input a output a",
                   "entry: -> s s: write a -> t t: give a -> exit");
}

}  // namespace
}  // namespace fractran::testing
