// Each pass, the encoding and the questions of flow.hpp against direct runs of random IR programs.
#include "tests/support/random_ir.hpp"

#include <gmock/gmock.h>

#include "compiler/passes/optimise.hpp"
#include "tests/support/ir_run.hpp"
#include "tests/support/pass_check.hpp"

namespace fractran::testing {
namespace {

ir::Program ir_of_seed(std::uint64_t seed) {
  Random random(seed);
  return random_ir(random);
}

TEST(RandomIr, EveryPassAndTheEncodingKeepTheMeaning) {
  const std::vector<std::uint64_t> all_seeds = seeds(30'000);
  std::map<std::string_view, std::size_t> changes;
  std::size_t finished_runs = 0;
  for (const std::uint64_t seed : all_seeds) {
    const ir::Program program = ir_of_seed(seed);
    const PassReport report = check_passes(program, seed);
    ASSERT_EQ(report.fault, "") << shrunk_fault(program, seed);
    finished_runs += report.finished_runs;
    for (const std::string_view stage : report.stages) ++changes[stage];
  }
  EXPECT_GT(finished_runs, 3 * all_seeds.size());
  for (const passes::Pass& pass : passes::all_passes)
    EXPECT_GT(changes[pass.name], all_seeds.size() / 1000) << pass.name;
}

TEST(RandomIr, AWrongPassIsNamedAndItsProgramShrunk) {
  const auto swap_first_edges = [](ir::Flow& flow, Plan& /*plan*/) {
    ir::Edges& edges = flow.edit(flow.edges(ir::entry).front().target);
    if (edges.size() > 2) std::swap(edges[0], edges[1]);
    return edges.size() > 2;
  };
  const std::array wrong{passes::Pass{"swap-first-edges", swap_first_edges}};
  std::uint64_t seed = 1;
  while (seed < 1000 && check_passes(ir_of_seed(seed), seed, wrong).fault.empty()) ++seed;
  const std::string shown = shrunk_fault(ir_of_seed(seed), seed, wrong);
  EXPECT_THAT(shown, ::testing::HasSubstr("after swap-first-edges, from"));
  EXPECT_LT(shown.size(), 400) << shown;
}

// The search relies on both, to try the same plans as if it built each from nothing.
TEST(RandomIr, ACheckpointOrAnAgreeingPlanGivesTheSameProgramForTheSameWork) {
  for (const std::uint64_t seed : seeds(1000)) {
    Random random(seed);
    ir::Program simplified = random_ir(random);
    simplify(simplified, {});
    Plan base = random_plan(simplified, random);
    const auto checkpoint = begin_optimising(simplified, base);
    ir::Program base_program = simplified;
    const std::size_t base_work = optimise(base_program, base, {});
    for (ir::StateId state = 0; state < simplified.state_count(); ++state) {
      const auto kind = state % 2 == 0 ? Choice::Kind::hoist : Choice::Kind::keep_apart;
      Plan whole = base.with_flipped({kind, state});
      Plan resumed = whole;
      const bool agrees = base.agrees_with(whole);
      ir::Program expected = simplified;
      const std::size_t work = optimise(expected, whole, {});
      ir::Program program;
      EXPECT_EQ(finish_optimising(*checkpoint, program, resumed), work);
      EXPECT_TRUE(act_alike(program, expected));
      EXPECT_EQ(resumed.offered(), whole.offered());
      EXPECT_TRUE(!agrees || (work == base_work && act_alike(base_program, expected)));
    }
    ASSERT_FALSE(HasFailure()) << "seed " << seed;
  }
}

// Whatever a run really does, no question may have answered that it cannot.
TEST(RandomIr, FlowNeverRulesOutWhatHappens) {
  std::size_t ruled_out = 0;
  for (const std::uint64_t seed : seeds(3000)) {
    Random random(seed);
    ir::Program program = random_ir(random);
    ir::Flow flow(program);
    const EdgeObserver ask = [&](ir::EdgeRef ref, const std::vector<Integer>& values) {
      Terms before;
      for (RegisterId reg = 0; reg < values.size(); ++reg) before.add(reg, values[reg]);
      const ir::Edge& edge = flow.edge(ref);
      EXPECT_TRUE(flow.can_hold(ref.state, before));
      EXPECT_TRUE(flow.can_fire(ref, before));
      EXPECT_TRUE(flow.can_miss_earlier_edges(ref));
      if (!edge.effect) EXPECT_TRUE(flow.can_leave(ref, before - edge.take + edge.give));
      ruled_out += flow.can_fire(ref, before + Terms{{0}}) ? 0U : 1U;
    };
    run_ir(program, random_inputs(program, random), 30, ask);
    ASSERT_FALSE(HasFailure()) << "seed " << seed;
  }
  EXPECT_GT(ruled_out, 1000);
}

}  // namespace
}  // namespace fractran::testing
