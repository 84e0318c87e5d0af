#include "runtime/notation/lowest_terms.hpp"
#include "tests/runtime/notation/reading.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

TEST(NamedRules, NamesGetPrimesInOrderUnlessPinned) {
  for (const auto& [text, reading] :
       Cases{{":: grain^2 water > dough\n\ngrain^4 water water", "5/12 from 144"},
             {"@loaf\n:: oven dough > oven loaf\noven", "6/15 from 3"},
             {":: a b.2 > c\n:: c.11 >", "11/6 1/11 from 1"},
             {":: 7/30 flour.2 sugar.3 apples.5 > apple-cake.7\nAC 60, flour^2 sugar apples",
              "7/30 from 60"},
             {":: 5/2 left side > side right\nAC 18", "15/6 from 18"},
             {"# note\n; note\n  :: x#a x>y > é+ ( note ) // note\nx#a # note", "5/6 from 2"},
             {":: a>b; :: b -> a.2^3; a", "3/2 8/3 from 2"},
             {":: a > b\na^(10^30)", "3/2 from 2^1000000000000000000000000000000"},
             {":: a > b > c d > a", "3/2 35/3 2/35 from 1"},
             {":: a>b->c", "3/2 5/3 from 1"},
             {":: ore bar\n:: egg > bar\nore", "3/5 from 2"},
             {":: a > b :: b > c ::c > ; a", "3/2 5/3 1/5 from 2"},
             {":: a>b :: x>y > c", "3/2 7/5 from 1"},
             {":: \"a > b; # c\"^2 > \"d :: e\".7\n\"a > b;  # c\"", "7/4 from 2"},
             {":: “door open” > b\n\"door open\"", "3/2 from 2"},
             {":: a > b\n\"\n  a long\n  text\n\"", "3/2 from 5"},
             {":: 5\" nail > \"box\n5\"", "5/6 from 2"},
             {"```\n:: a > b\n```", "3/2 from 1"}}) {
    EXPECT_EQ(reading_of(text), reading) << text;
    EXPECT_EQ(warnings_of(text), "") << text;
  }
}

TEST(NamedRules, MistakesHaveTheirPlace) {
  for (const auto& [text, message] :
       Cases{{":: 3/2 a b", "1:4: error: a fraction goes with one '>'"},
             {":: 3/2 a > b > c", "1:4: error: a fraction goes with one '>'"},
             {":: > Step 1 of it\n:: a > b", "with nothing on its left is a comment"},
             {":: 2/3 a > b", "1:4: error: the names make this 3/2"},
             {":: a > b\nAC 6 a a", "2:4: error: the names make this 4"},
             {":: a > 2 b", "1:8: error: a number cannot be a name"},
             {":: a > std::b", "cannot be a register's name"},
             {":: a.4 > b", "1:4: error: 'a' is given 4, which is not a prime"},
             {":: a.3 > b.3", "1:10: error: 'a' and 'b' both have the prime 3"},
             {":: a.3 > a.5", "1:10: error: 'a' is already pinned to 3"},
             {":: a^ > b", "1:6: error: expected an exponent"},
             {":: a^-1 > b", "cannot be negative"},
             {":: a=1 > b", "cannot be a register's name"}}) {
    EXPECT_THAT(reading_of(text), HasSubstr(message)) << text;
  }
  EXPECT_THAT(warnings_of(":: grain > dough\ngrian"),
              HasSubstr("2:1: warning: 'grian' is put in the start"));
  EXPECT_THAT(warnings_of(":: a > \xC3\xE5"), HasSubstr("read as Latin-1"));
  EXPECT_THAT(warnings_of(":: > a note\n:: a > b"), HasSubstr("no rule below it"));
  EXPECT_THAT(warnings_of(":: a > b\n:: > a note"), HasSubstr("nothing on its left is a comment"));
  for (const std::string arrow : {" ⇒ ", "⟶", " < "})
    EXPECT_THAT(warnings_of(":: c > d\n:: a" + arrow + "b"), HasSubstr("only declares names"));
  EXPECT_THAT(warnings_of(":: a b"), HasSubstr("no rule here has a '>'"));
}

TEST(NamedRules, ChainsAndSharedLinesAreTheirRulesOneALine) {
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const auto side = [&] {
      std::string names;
      for (int count = random.between(1, 2); count > 0; --count)
        names += random.pick({" a", " b^2", " c#", " \"d > e\"", " \"f; :: g\""});
      return names;
    };
    std::string dense;
    std::string plain;
    for (int chains = random.between(1, 4); chains > 0; --chains) {
      std::string taken = side();
      dense += "::" + taken;
      for (int arrows = random.between(1, 3); arrows > 0; --arrows) {
        const std::string given = side();
        dense += " >" + given;
        plain += fmt::format("::{} >{}\n", std::exchange(taken, given), given);
      }
      dense += random.pick({" ", "\n", "; "});
    }
    ASSERT_EQ(reading_of(dense), reading_of(plain)) << dense;
    ASSERT_THAT(reading_of(dense), HasSubstr(" from 1"));
  }
}

TEST(NamedRules, TheCompiledListGivesTheSameResultByConwaysRule) {
  std::size_t with_twins = 0;
  for (const std::uint64_t seed : seeds(500)) {
    Random random(seed);
    const auto side = [&](int fewest, int most) {
      std::string names;
      for (int count = random.between(fewest, most); count > 0; --count)
        names += random.pick({" a", " b", " c", " d", " a^2", " kept1", " \"e: [f]\""});
      return names;
    };
    std::string text;
    for (int count = random.between(1, 4); count > 0; --count) {
      text += "::" + side(1, 3);
      text += " >" + side(0, 2) + '\n';
    }
    const Program rules = list(text + side(3, 12));
    const Ran wanted =
        run(rules, "", {.machine = {.engine = EngineKind::bigint}, .max_steps = 500});
    if (wanted.status != Status::halted) continue;
    const Program plain = list(write_program(Anatomy(in_lowest_terms(rules)), ListFormat::frac));
    EXPECT_FALSE(plain.keeps_tests);
    const Ran ran = run(plain, "", {.max_steps = 1000});
    ASSERT_EQ(std::pair(ran.status, ran.state()), std::pair(wanted.status, wanted.state())) << text;
    with_twins += ran.steps > wanted.steps ? 1U : 0U;
  }
  EXPECT_GT(with_twins, 40);
}

}  // namespace
}  // namespace fractran::testing
