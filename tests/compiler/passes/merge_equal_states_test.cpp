#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(MergeEqualStates, MergesEqualLoops) {
  expect_rewrite(
      passes::merge_equal_states, "input a, b output x",
      "entry: -> s s: take b -> p -> q p: take a give x -> p -> exit q: take a give x -> q -> exit",
      "entry: -> s s: take b -> p -> p p: take a give x -> p -> exit");
}

TEST(MergeEqualStates, KeepsStatesThatLeadElsewhere) {
  expect_unchanged(passes::merge_equal_states, "input a, b output x",
                   "entry: -> s s: take b -> p -> q p: take a -> p -> exit q: take a -> q -> r r: "
                   "give x -> exit");
}

}  // namespace
}  // namespace fractran::testing
