#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(DropRedundantEdges, DropsADecOfADeadRegister) {
  expect_rewrite(passes::drop_redundant_edges, "input a",
                 "entry: -> s s: take a -> exit -> exit exit: take a -> exit",
                 "entry: -> s s: -> exit exit: take a -> exit");
}

TEST(DropRedundantEdges, KeepsTheLaterOfTwoClears) {
  expect_rewrite(passes::drop_redundant_edges, "input a output x",
                 "entry: -> s s: take a -> s give x -> exit exit: take a -> exit",
                 "entry: -> s s: give x -> exit exit: take a -> exit");
}

TEST(DropRedundantEdges, DropsAnEdgeThatTheNextStateRepeats) {
  expect_rewrite(passes::drop_redundant_edges, "input a output x",
                 "entry: -> s s: take a give x -> exit -> exit exit: take a give x -> exit",
                 "entry: -> s s: -> exit exit: take a give x -> exit");
}

TEST(DropRedundantEdges, KeepsADecOfALiveRegister) {
  expect_unchanged(passes::drop_redundant_edges, "input a output a",
                   "entry: -> s s: take a -> exit -> exit");
}

}  // namespace
}  // namespace fractran::testing
