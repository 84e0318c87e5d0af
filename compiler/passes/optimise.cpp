#include "compiler/passes/optimise.hpp"

#include "compiler/ir/verify.hpp"
#include "compiler/passes/passes.hpp"
#include "runtime/assert.hpp"

namespace fractran {
namespace passes {
namespace {

// Rounds end by themselves long before this, unless two passes undo each other.
constexpr std::size_t most_rounds = 12;
// In states.
constexpr std::size_t large_program = 4000;

}  // namespace

class Pipeline {
 public:
  Pipeline(ir::Program& program, Plan& plan, const PassObserver& observer)
      : program_(program), plan_(plan), observer_(observer) {}

  // The program must be a copy of the other's.
  void go_on_from(const Pipeline& other) {
    work_ = other.work_;
    if (other.flow_) flow_.emplace(program_, *other.flow_);
  }

  bool is_large() const { return program_.states.size() > large_program; }

  bool chooses(const Choice& choice) { return plan_.chooses(choice); }

  // Returns whether it changed anything.
  bool once(Rewrite rewrite) {
    const Pass& pass = *std::ranges::find(all_passes, rewrite, &Pass::run);
    if (!flow_) flow_.emplace(program_);
    work_ += flow_->order().size();
    if (!pass.run(*flow_, plan_)) return false;
    FRACTRAN_ASSERT(broken_rule(program_).empty(), "a pass keeps the rules of the IR");
    FRACTRAN_ASSERT(flow_->knows_every_edge(), "a pass notes each edge that it redirects");
    flow_->endless_loops().forget();
    if (pass.strands_states) drop_flow();
    if (observer_) observer_(pass.name, program_);
    return true;
  }

  // Until a whole round changes nothing. In a large program later rounds are not worth their time.
  void repeat(std::initializer_list<Rewrite> round) {
    const std::size_t turns = round.size() * (is_large() ? 1 : most_rounds);
    for (std::size_t turn = 0, idle = 0; turn < turns && idle < round.size(); ++turn) {
      idle = once(std::data(round)[turn % round.size()]) ? 0 : idle + 1;
    }
  }

  void compact() {
    drop_flow();
    ir::compact(program_);
  }

  std::size_t finish() {
    compact();
    return work_;
  }

 private:
  void drop_flow() {
    if (flow_) work_ += flow_->work();
    flow_.reset();
  }

  ir::Program& program_;
  Plan& plan_;
  const PassObserver& observer_;
  std::optional<Flow> flow_;
  std::size_t work_ = 0;
};

namespace {

void run_early_passes(Pipeline& passes) {
  passes.once(sink_gifts);
  passes.repeat({thread_jumps, inline_states, drop_dead_edges, forward_gifts, drop_redundant_edges,
                 merge_equal_states, drop_needless_defaults});
}

void run_late_passes(Pipeline& passes) {
  passes.once(hoist_gifts);
  const auto join_all = [&] {
    while (passes.once(join_loops) && !passes.is_large())
      passes.repeat(
          {drop_dead_edges, drop_redundant_edges, thread_jumps, inline_states, merge_equal_states});
  };
  join_all();
  if (!passes.is_large() && passes.once(rotate_loops)) {
    passes.once(drop_dead_edges);
    join_all();
  }
  if (passes.chooses(sharing_of_loops) && passes.once(share_loops)) {
    passes.repeat(
        {drop_redundant_edges, merge_equal_states, drop_dead_edges, thread_jumps, inline_states});
    join_all();
  }
}

}  // namespace
}  // namespace passes

using namespace passes;

std::size_t simplify(ir::Program& program, const PassObserver& observer) {
  Plan no_choices;
  Pipeline passes(program, no_choices, observer);
  passes.once(thread_jumps);
  passes.compact();
  passes.repeat({forward_gifts, drop_redundant_edges, thread_jumps});
  passes.repeat({drop_dead_edges, thread_jumps, forward_gifts, drop_redundant_edges,
                 merge_equal_states, coalesce_moves});
  return passes.finish();
}

std::size_t optimise(ir::Program& program, Plan& plan, const PassObserver& observer) {
  Pipeline passes(program, plan, observer);
  run_early_passes(passes);
  run_late_passes(passes);
  return passes.finish();
}

struct Checkpoint {
  Checkpoint(ir::Program simplified, Plan choices)
      : program(std::move(simplified)),
        plan(std::move(choices)),
        passes(program, plan, no_observer) {
    run_early_passes(passes);
    FRACTRAN_ASSERT(std::ranges::none_of(plan.offered(), &Choice::is_late),
                    "no late choice is made before a checkpoint");
  }

  ir::Program program;
  Plan plan;
  PassObserver no_observer;
  Pipeline passes;
};

std::shared_ptr<const Checkpoint> begin_optimising(ir::Program program, Plan plan) {
  return std::make_shared<const Checkpoint>(std::move(program), std::move(plan));
}

std::size_t finish_optimising(const Checkpoint& checkpoint, ir::Program& program, Plan& plan) {
  program = checkpoint.program;
  plan.note_offers(checkpoint.plan);
  Pipeline passes(program, plan, checkpoint.no_observer);
  passes.go_on_from(checkpoint.passes);
  run_late_passes(passes);
  return passes.finish();
}

}  // namespace fractran
