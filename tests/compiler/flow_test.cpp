// The questions that passes ask, each with a yes and a no.
#include "compiler/ir/flow.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "tests/support/ir_run.hpp"
#include "tests/support/ir_text.hpp"
#include "tests/support/random_ir.hpp"

namespace fractran::testing {
namespace {

// In each text the registers come in this order, and the first two states are `first` and `second`.
constexpr RegisterId a = 0;
constexpr RegisterId b = 1;
constexpr RegisterId t = 2;
constexpr ir::StateId first = 3;
constexpr ir::StateId second = 4;

struct Asked {
  explicit Asked(const std::string& text) : program(read_ir(text)), flow(program) {}

  ir::Program program;
  ir::Flow flow;
};

TEST(Flow, TheStartHoldsOnlyInputsAndTheEntrysGift) {
  Asked asked("input a, b:bit entry: give 2*t -> first first: -> exit");
  EXPECT_TRUE(asked.flow.can_hold(first, {{a, 1000}, {b}, {t, 2}}));
  EXPECT_FALSE(asked.flow.can_hold(first, {{b, 2}}));
  EXPECT_FALSE(asked.flow.can_hold(first, {{t, 3}}));
}

TEST(Flow, AFailedTestBoundsWhatIsLeft) {
  Asked asked(
      "input a, b entry: -> first first: take 3*a, b give t -> first -> second second: -> exit");
  EXPECT_FALSE(asked.flow.can_hold(second, {{a, 3}, {b}}));
  EXPECT_TRUE(asked.flow.can_hold(second, {{a, 2}, {b}}));
  EXPECT_TRUE(asked.flow.can_hold(second, {{a, 3}, {t}}));
  EXPECT_TRUE(asked.flow.can_leave({first, 0}, {{a, 3}, {b}}));
  EXPECT_FALSE(asked.flow.can_leave({first, 1}, {{a, 3}, {b}}));
}

TEST(Flow, AReadCanSupplyAnyAmountOrNone) {
  Asked asked(
      "output a, b entry: -> first first: give a read a -> second second: take a -> exit take b -> "
      "exit -> exit");
  EXPECT_TRUE(asked.flow.can_fire({second, 0}, {{a, 50}}));
  EXPECT_FALSE(asked.flow.can_fire({second, 1}));
  EXPECT_TRUE(asked.flow.can_miss_earlier_edges({second, 2}));
}

TEST(Flow, AGiftOnEveryWayInCannotBeMissed) {
  const std::string rest = " -> second second: take a -> exit take t -> exit -> exit";
  const std::string start = "input a, b entry: -> first first: take b give t -> second ";
  EXPECT_FALSE(Asked(start + "give a" + rest).flow.can_miss_earlier_edges({second, 2}));
  EXPECT_TRUE(Asked(start + "give b" + rest).flow.can_miss_earlier_edges({second, 2}));
}

// Whether each of two nested loops has a head.
std::pair<bool, bool> heads_with(const std::string& outer, const std::string& inner) {
  Asked asked("input a, b entry: -> first first: " + outer + " -> second -> exit second: " + inner +
              " -> second -> first exit:");
  ir::EndlessLoops& loops = asked.flow.endless_loops();
  return {loops.is_head(first), loops.is_head(second)};
}

TEST(Flow, ALoopEndsIfItUsesUpWhatItDoesNotRefill) {
  EXPECT_EQ(heads_with("take a give b", "take b give t"), std::pair(false, false));
  EXPECT_EQ(heads_with("take 2*a give a, b", "take b"), std::pair(false, false));
  EXPECT_EQ(heads_with("take a give b", "take b give a"), std::pair(true, false));
  EXPECT_EQ(heads_with("take a give a", "take b"), std::pair(true, false));
  EXPECT_EQ(heads_with("take a", "take b give 2*b"), std::pair(false, true));
}

TEST(Flow, ALoopEndsIfItRefillsLessThanItUses) {
  EXPECT_EQ(heads_with("take 2*a give b", "take b give a"), std::pair(false, false));
  EXPECT_EQ(heads_with("take 7*a give 2*b", "take b give 3*a"), std::pair(false, false));
  EXPECT_EQ(heads_with("take 6*a give 2*b", "take b give 3*a"), std::pair(true, false));
  EXPECT_EQ(heads_with("take 2*a give b read b", "take b give a"), std::pair(true, false));
}

TEST(Flow, ALoopEndsIfItsGiftLeadsOutForGood) {
  EXPECT_EQ(heads_with("take 2*b -> exit give 2*b", "take a"), std::pair(false, false));
  EXPECT_EQ(heads_with("take b -> exit give b", "take b"), std::pair(true, false));
  EXPECT_EQ(heads_with("take a, b -> exit give b", "take t"), std::pair(true, false));
  EXPECT_EQ(heads_with("take b -> exit give b read b", "take a"), std::pair(true, false));
}

// For a run that goes on, whether it is at a head within its cycle, or else after many steps.
std::optional<bool> keeps_passing_a_head(const ir::Program& program, const Terms& inputs,
                                         std::size_t most_steps) {
  ir::EndlessLoops loops(program);
  std::size_t steps = 0;
  std::size_t last_at_head = 0;
  const auto watch = [&](ir::EdgeRef edge, const auto& /*values*/) {
    ++steps;
    if (loops.is_head(edge.state)) last_at_head = steps;
  };
  const Behaviour::Ending ending = run_ir(program, inputs, most_steps, watch).ending;
  // A cycle is found as the steps since a power of 2.
  if (ending == Behaviour::Ending::cycles) return last_at_head > std::bit_floor(steps - 1);
  if (ending == Behaviour::Ending::unknown) return last_at_head > 2000;
  return std::nullopt;
}

TEST(Flow, ARandomRunThatGoesOnKeepsPassingAHead) {
  int endless_runs = 0;
  for (const std::uint64_t seed : seeds(10'000)) {
    Random random(seed);
    const ir::Program program = random_ir(random);
    const Terms inputs = random_inputs(program, random);
    std::optional<bool> passes = keeps_passing_a_head(program, inputs, 4000);
    // An inner loop may only have grown long.
    if (passes == false) passes = keeps_passing_a_head(program, inputs, 1'000'000);
    ASSERT_NE(passes, false) << "at seed " << seed;
    endless_runs += passes ? 1 : 0;
  }
  EXPECT_GT(endless_runs, 0);
}

TEST(Flow, AFateIsTheLoopThatEveryPathMeetsFirst) {
  Asked asked(
      "input a output b entry: -> first first: take a -> second -> second "
      "second: take 2*t give b -> second -> exit exit: take t -> exit");
  const ir::Conversion conversion = asked.flow.fate(first, t).value();
  EXPECT_EQ(conversion.take, (Terms{{t, 2}}));
  EXPECT_EQ(conversion.give, (Terms{{b}}));
  EXPECT_TRUE(conversion.is_watched({{a}}));
  EXPECT_FALSE(conversion.is_watched({{b}}));
  EXPECT_FALSE(asked.flow.is_dead(first, t));
  EXPECT_TRUE(asked.flow.is_dead(asked.program.exit, t));
  EXPECT_FALSE(asked.flow.fate(first, a)) << "it decides a branch";
  EXPECT_FALSE(asked.flow.fate(first, b)) << "it is there at the halt";
}

TEST(Flow, AnEditIsSeenByTheNextQuestion) {
  Asked asked("input a, b entry: -> first first: give t -> second second: take t -> exit -> exit");
  EXPECT_FALSE(asked.flow.can_hold(asked.program.exit, {{t}}));
  asked.flow.erase({second, 0});
  EXPECT_TRUE(asked.flow.can_hold(asked.program.exit, {{t}}));
  EXPECT_TRUE(asked.flow.can_hold(second, {{a}}));
  asked.flow.edit({first, 0}).give = {};
  asked.flow.edit(first).insert(asked.flow.edges(first).begin(), {{{a}}, {}, first});
  asked.flow.note_targets(first);
  EXPECT_FALSE(asked.flow.can_hold(second, {{a}}));
  EXPECT_TRUE(asked.flow.knows_every_edge());
}

TEST(Flow, RegistersThatShareABitOfTheMaskAreToldApart) {
  ir::Program program = read_ir("input a entry: -> first first: take a -> first -> exit");
  program.registers.resize(65);
  constexpr RegisterId namesake = 64;
  ASSERT_EQ(ir::mask_of(namesake), ir::mask_of(a));
  program.states[ir::entry].front().give = {{namesake}};
  ir::Flow flow(program);
  EXPECT_TRUE(flow.can_hold(program.exit, {{namesake}}));
  EXPECT_FALSE(flow.can_hold(program.exit, {{a}}));
}

TEST(Flow, AmountsMayExceedAWord) {
  ir::Program program = read_ir("input a, b entry: -> first first: give t -> exit");
  const Integer huge = power(10, 30);
  program.states[first].front().give = {{t, huge}};
  ir::Flow flow(program);
  EXPECT_TRUE(flow.can_hold(program.exit, {{a, huge}, {t, huge}}));
  EXPECT_FALSE(flow.can_hold(program.exit, {{t, huge + 1}}));
}

TEST(Flow, ASearchThatRunsOutOfBudgetIsCautious) {
  const auto chain = [](int length) {
    std::string text = "output a entry: -> s0 ";
    for (int i = 0; i < length; ++i) text += fmt::format("s{}: -> s{} ", i, i + 1);
    return text + fmt::format("s{}: -> exit exit: take b -> exit", length);
  };
  for (const int length : {10, 1000}) {
    Asked asked(chain(length));
    EXPECT_EQ(asked.flow.can_hold(asked.program.exit, {{a}}), length == 1000);
    EXPECT_EQ(asked.flow.is_dead(first, b), length == 10);
  }
}

}  // namespace
}  // namespace fractran::testing
