#include "tests/compiler/passes/rewriting.hpp"

namespace fractran::testing {
namespace {

TEST(SinkGifts, CarriesAKeptRegisterPastALoop) {
  expect_rewrite(
      passes::sink_gifts, "input a, b output x",
      "entry: -> s s: take a give a -> l -> exit l: take b give x -> l -> d d: take a -> s -> s",
      "entry: -> s s: take a -> l -> exit l: take b give x -> l give a -> d d: take a -> s -> s",
      true);
}

TEST(SinkGifts, WaitsForThePlan) {
  expect_unchanged(
      passes::sink_gifts, "input a, b output x",
      "entry: -> s s: take a give a -> l -> exit l: take b give x -> l -> d d: take a -> s -> s");
}

}  // namespace
}  // namespace fractran::testing
