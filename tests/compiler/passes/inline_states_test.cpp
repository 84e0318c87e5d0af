#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(InlineStates, FlattensNestedTests) {
  expect_rewrite(passes::inline_states, "input a, b output x",
                 "entry: -> s s: take a -> t -> exit t: take b give x -> exit -> exit",
                 "entry: -> s s: take a, b give x -> exit take a -> exit -> exit");
}

TEST(InlineStates, LeavesAStateWithTwoWaysIn) {
  expect_unchanged(passes::inline_states, "input a, b output x",
                   "entry: -> s s: take a -> t give x -> t t: take b give x -> exit -> exit");
}

}  // namespace
}  // namespace fractran::testing
