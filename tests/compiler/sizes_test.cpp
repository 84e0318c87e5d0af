// How many fractions, and how many steps. `./dev sizes` shows the tables that these print.
#include <gtest/gtest.h>

#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

struct SizeTarget {
  std::string example;
  std::size_t by_hand;
  std::size_t balanced;
  std::size_t shortest;
  std::string inputs = {};
  int steps_by_hand = 0;
};

TEST(Sizes, ExamplesAreAsShortAsHandWrittenLists) {
  const std::vector<SizeTarget> targets{{"add", 1, 1, 1, "a=20 b=30", 30},
                                        {"sum", 2, 2, 2, "a=20 b=30", 50},
                                        {"sub", 1, 1, 1, "a=30 b=20", 20},
                                        {"sum_keep", 6, 6, 6, "a=20 b=30", 151},
                                        {"mul", 6, 6, 6, "a=20 b=30", 1870},
                                        {"mul_expr", 6, 6, 6, "a=20 b=30", 1870},
                                        {"mul_bare", 6, 6, 6, "a=20 b=30", 1870},
                                        {"div", 8, 7, 7, "a=1000 b=7", 4273},
                                        {"ge", 4, 4, 4, "a=30 b=20", 30},
                                        {"le", 4, 4, 4, "a=30 b=20", 30},
                                        {"eq", 5, 5, 5, "a=30 b=20", 30},
                                        {"and", 4, 3, 3},
                                        {"or", 4, 3, 3},
                                        {"xor", 4, 3, 3},
                                        {"nand", 4, 3, 3},
                                        {"nor", 4, 3, 3},
                                        {"xnor", 4, 3, 3},
                                        {"half_adder", 3, 3, 3},
                                        {"full_adder", 4, 4, 4},
                                        {"ripple_adder", 12, 12, 12},
                                        {"popcount", 7, 6, 6},
                                        {"fibonacci", 8, 9, 8},
                                        {"factorial", 23, 8, 8},
                                        {"euler1", 15, 11, 11},
                                        {"euler1_expr", 15, 20, 15},
                                        {"primes", 14, 15, 13},
                                        {"universal", 24, 27, 23}};
  fmt::print(
      "| Example | By hand | `-O0` | `-O1` | `-Os` | Inputs | Steps by hand | Steps at `-O1` |\n");
  fmt::print("|---|--:|--:|--:|--:|---|--:|--:|\n");
  for (const SizeTarget& target : targets) {
    SCOPED_TRACE(target.example);
    const std::string path = "examples/" + target.example + ".minsky";
    const Program balanced = compiled_file(path);
    const std::size_t shortest = compiled_file(path, Level::shortest).item_count();
    EXPECT_LE(balanced.item_count(), target.balanced);
    EXPECT_LE(shortest, target.shortest);
    std::string steps = " | |";
    if (!target.inputs.empty()) {
      const Integer taken = run(balanced, target.inputs).steps;
      EXPECT_LE(taken * 10, target.steps_by_hand * 11);
      steps = fmt::format(" {} | {} | {}", target.inputs, target.steps_by_hand, taken);
    }
    fmt::print("| {} | {} | {} | {} | {} |{} |\n", target.example, target.by_hand,
               compiled_file(path, Level::textbook).item_count(), balanced.item_count(), shortest,
               steps);
  }
}

struct Idiom {
  std::string statements;
  std::size_t balanced;
  std::size_t shortest;
  // The result for a=7 and b=3.
  int result;
};

TEST(Sizes, OtherSourcesInTheSameMannerDoAsWell) {
  const std::vector<Idiom> idioms{
      {"if a > b { x = a } else { x = b }", 3, 3, 7},
      {"use math; x = min(a, b)", 3, 3, 3},
      {"x = a - (a - b)", 3, 3, 3},
      {"x = (a - b) + (b - a)", 3, 3, 4},
      {"if a >= b { x = a - b } else { x = b - a }", 3, 3, 4},
      {"x = 3 * a + 2 * b + 7", 2, 2, 34},
      {"x = a / 3 + b", 3, 3, 5},
      {"x = a % 4 + b", 3, 3, 6},
      {"x = a > b", 4, 4, 1},
      {"x = a < b", 4, 4, 0},
      {"x = a != b", 5, 5, 1},
      {"while a > 0 { x += a % 10; a /= 10 }", 7, 7, 7},
      {"use math; x = min(a, min(b, 5))", 4, 4, 3},
      {"x = a * (a + 1) / 2 + b", 6, 6, 31},
      {"x = a % 4 == 0 and (a % 100 != 0 or a % 400 == 0)", 11, 11, 0},
      {"x = b * a", 6, 6, 21},
      {"while a > 0 { x += b; dec a }", 6, 6, 21},
      {"x = a / b", 9, 9, 2},
      {"x = b; for i in 1..a { x += i }", 7, 7, 31},
      {"x = a ^ b", 9, 9, 343},
      {"use math; x = gcd(a, b)", 14, 13, 1},
      {"while a != b { if a > b { a -= b } else { b -= a } }; x = a", 9, 8, 1}};
  fmt::print("\n| With `input a, b` and `output x` | `-O1` | `-Os` |\n|---|--:|--:|\n");
  for (const Idiom& idiom : idioms) {
    SCOPED_TRACE(idiom.statements);
    const Program balanced = compiled("input a, b; output x; " + idiom.statements);
    const Program shortest = compiled("input a, b; output x; " + idiom.statements, Level::shortest);
    EXPECT_LE(balanced.item_count(), idiom.balanced);
    EXPECT_LE(shortest.item_count(), idiom.shortest);
    EXPECT_EQ(run(balanced, "a=7 b=3").output("x"), idiom.result);
    EXPECT_EQ(run(shortest, "a=7 b=3").output("x"), idiom.result);
    fmt::print("| `{}` | {} | {} |\n", idiom.statements, balanced.item_count(),
               shortest.item_count());
  }
}

TEST(Sizes, NamesAndTheOrderOfDeclarationsDoNotMatter) {
  EXPECT_EQ(compiled("output left_over, times; input by, total\n"
                     "loop { while take by, total { inc left_over }; if take by { break }\n"
                     "  inc times; loop left_over { inc by } }")
                .item_count(),
            7);
}

TEST(Sizes, AFunctionIsSharedWhenThatIsShorter) {
  const std::string start = "use math; input a, b, c; output x; x = gcd(a, b)";
  const std::size_t once = compiled(start, Level::shortest).item_count();
  const std::string power = "fn f(v) { return v ^ v / (v + 1) % (v * v + 1) + gcd(v, 9) }; ";
  const std::size_t one_call =
      compiled(power + start + " + f(a)", Level::shortest).item_count() - once;
  const Program four_calls =
      compiled(power + start + " + f(a) + f(b) + f(c) + f(a + b)", Level::shortest);
  EXPECT_LT(four_calls.item_count() - once, 2 * one_call);
  EXPECT_EQ(run(four_calls, "a=1 b=2 c=3").output("x"), 1 + 1 + 2 + 9 + 9);
}

}  // namespace
}  // namespace fractran::testing
