#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(ForwardGifts, DropsADeadStore) {
  expect_rewrite(passes::forward_gifts, "input a output x",
                 "entry: -> s s: take a give x, t -> s -> exit exit: take t -> exit",
                 "entry: -> s s: take a give x -> s -> exit exit: take t -> exit");
}

TEST(ForwardGifts, GivesWhatALoopWouldMakeOfIt) {
  expect_rewrite(passes::forward_gifts, "input a output x",
                 "entry: give 7*t -> exit exit: take 2*t give x -> exit take t -> exit",
                 "entry: give 3*x, t -> exit exit: take 2*t give x -> exit take t -> exit");
}

TEST(ForwardGifts, LooksThroughARestoreLoop) {
  expect_rewrite(passes::forward_gifts, "input a output x, y",
                 "entry: -> s s: take a give x, t -> s -> r r: take t give a -> r -> exit exit: "
                 "take a give y -> exit",
                 "entry: -> s s: take a give x, y -> s -> r r: take t give y -> r -> exit exit: "
                 "take a give y -> exit");
}

TEST(ForwardGifts, WaitsIfTheProductIsWrittenFirst) {
  expect_unchanged(passes::forward_gifts, "output x",
                   "entry: give t -> s s: write x -> exit exit: take t give x -> exit");
}

}  // namespace
}  // namespace fractran::testing
