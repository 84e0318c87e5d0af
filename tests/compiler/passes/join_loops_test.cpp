#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(JoinLoops, JoinsConsecutiveLoopsWithTheExit) {
  expect_rewrite(passes::join_loops, "input a, b output x",
                 "entry: -> s s: take a give x -> s -> t t: take b give x -> t -> exit",
                 "entry: -> exit exit: take a give x -> exit take b give x -> exit");
}

TEST(JoinLoops, KeepsALoopFromRefillingAnEarlierOne) {
  expect_unchanged(passes::join_loops, "input a output a, x",
                   "entry: -> s s: take a give x, t -> s -> exit exit: take t give a -> exit");
}

}  // namespace
}  // namespace fractran::testing
