#include "compiler/passes/optimise.hpp"

#include "compiler/passes/passes.hpp"

namespace fractran {
namespace {

using namespace passes;

struct Pass {
  std::string_view name;
  bool (*run)(Flow&, Plan&);
};

constexpr Pass thread{"thread-jumps", thread_jumps};
constexpr Pass forward{"forward-gifts", forward_gifts};
constexpr Pass drop_redundant{"drop-redundant-edges", drop_redundant_edges};
constexpr Pass drop_dead{"drop-dead-edges", drop_dead_edges};
constexpr Pass merge{"merge-equal-states", merge_equal_states};
constexpr Pass coalesce{"coalesce-moves", coalesce_moves};
constexpr Pass inline_all{"inline-states", inline_states};
constexpr Pass sink{"sink-gifts", sink_gifts};
constexpr Pass hoist{"hoist-gifts", hoist_gifts};
constexpr Pass join{"join-loops", join_loops};

// Later rounds find little, which in a large program is not worth another look at all of it.
std::size_t rounds_for(const ir::Program& program) { return program.states.size() > 4000 ? 2 : 12; }

// Repeats the passes until a whole round of them changes nothing.
void run(std::initializer_list<Pass> round, std::size_t rounds, ir::Program& program, Plan& plan,
         const PassObserver& observer) {
  std::optional<Flow> flow;
  for (std::size_t turn = 0, idle = 0; turn < rounds * round.size() && idle < round.size();
       ++turn) {
    const Pass& pass = std::data(round)[turn % round.size()];
    if (!flow) flow.emplace(program);
    if (!pass.run(*flow, plan)) {
      ++idle;
      continue;
    }
    idle = 0;
    flow.reset();
    if (observer) observer(pass.name, program);
  }
}

}  // namespace

void simplify(ir::Program& program, const PassObserver& observer) {
  Plan no_choices;
  run({thread}, 1, program, no_choices, observer);
  compact(program);
  run({forward, drop_redundant, thread}, rounds_for(program), program, no_choices, observer);
  run({drop_dead, thread, forward, drop_redundant, merge, coalesce}, rounds_for(program), program,
      no_choices, observer);
  compact(program);
}

void optimise(ir::Program& program, Plan& plan, const PassObserver& observer) {
  const std::size_t rounds = rounds_for(program) / 2;
  run({sink}, 1, program, plan, observer);
  run({thread, inline_all, drop_dead, forward, drop_redundant, merge}, rounds, program, plan,
      observer);
  run({hoist}, 1, program, plan, observer);
  run({join, drop_dead, drop_redundant, thread, inline_all, merge}, rounds, program, plan,
      observer);
  compact(program);
}

}  // namespace fractran
