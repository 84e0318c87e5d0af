#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(CoalesceMoves, BuildsAResultInItsOutput) {
  expect_rewrite(
      passes::coalesce_moves, "input a output x",
      "entry: -> s s: take a, t -> s take a give 2*t -> s -> m m: take t give x -> m -> exit",
      "entry: -> s s: take a, x -> s take a give 2*x -> s -> m m: -> exit");
}

TEST(CoalesceMoves, ExchangesNamesAfterARestore) {
  expect_rewrite(passes::coalesce_moves, "input a output x",
                 "entry: -> s s: take a give x, t -> s -> m m: take t give a -> m -> exit exit: "
                 "take 2*a give x -> exit take a -> exit",
                 "entry: -> s s: take a give x, t -> s -> m m: -> exit exit: take 2*t give x -> "
                 "exit take t -> exit");
}

TEST(CoalesceMoves, KeepsAnInputAndAnOutputApart) {
  expect_unchanged(passes::coalesce_moves, "input a output x",
                   "entry: -> m m: take a give x -> m -> exit");
}

}  // namespace
}  // namespace fractran::testing
