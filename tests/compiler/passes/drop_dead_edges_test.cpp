#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(DropDeadEdges, DropsTheClearOfADrainedRegister) {
  expect_rewrite(passes::drop_dead_edges, "input a output x",
                 "entry: -> s s: take a give x -> s -> exit exit: take a -> exit",
                 "entry: -> s s: take a give x -> s -> exit");
}

TEST(DropDeadEdges, KnowsThatOneOfAPairRanOut) {
  expect_rewrite(
      passes::drop_dead_edges, "input a, b",
      "entry: -> s s: take a, b -> s take b -> exit take a -> s -> exit exit: take a -> exit take "
      "b -> exit",
      "entry: -> s s: take a, b -> s take b -> exit take a -> s -> exit exit: take b -> exit");
}

TEST(DropDeadEdges, ReliesOnBits) {
  expect_rewrite(passes::drop_dead_edges, "input a:bit",
                 "entry: -> s s: take a -> exit -> exit exit: take a -> exit",
                 "entry: -> s s: take a -> exit -> exit");
}

TEST(DropDeadEdges, AssumesThatAReadCanSetAnything) {
  expect_unchanged(passes::drop_dead_edges, "output x",
                   "entry: -> s s: read t -> exit exit: take 9*t -> exit take t -> exit");
}

}  // namespace
}  // namespace fractran::testing
