#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(RotateLoops, LetsTheMoveBeTheTest) {
  expect_rewrite(
      passes::rotate_loops, "input n output x",
      "entry: -> exit spare: body: take 2*n give t -> body take n give x -> body -> exit "
      "exit: take t give n -> exit take n give n -> body",
      "entry: -> body rest: take t give n -> rest -> body "
      "body: take 2*n give t -> body take n give x -> body -> exit "
      "exit: take t give n -> rest take n give n -> body",
      true);
}

TEST(RotateLoops, KeepsTheTestOfABodyThatActsOnZero) {
  const std::string text =
      "entry: -> exit spare: body: take 2*n give t -> body take n -> body give x -> exit "
      "exit: take t give n -> exit take n give n -> body";
  expect_rewrite(passes::rotate_loops, "input n output x", text, text, true);
}

}  // namespace
}  // namespace fractran::testing
