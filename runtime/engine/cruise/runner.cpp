#include "runtime/engine/cruise/runner.hpp"

#include "runtime/engine/cruise/scaling_leap.hpp"

namespace fractran::cruise {
namespace {

constexpr std::int64_t work_of_translation = 12;
constexpr std::int64_t sums_in_scaling_leap = 32;

}  // namespace

Runner::Runner(StateGraph& graph, LoopBook* book, Emission emission)
    : graph_(graph),
      book_(book),
      pool_(graph.values(), emission),
      translator_(graph, book, pool_),
      split_runner_(graph, emission),
      integers_(graph) {}

Runner::Stop Runner::run(const StepLimit& limit, std::int64_t work) {
  if (generation_ != graph_.generation()) forget();
  if (!translator_.visit(graph_.cursor())) return {.needs_move = true};
  catch_up();
  const std::size_t translations = translator_.counts().translations;
  Block* block = &translator_.entry(graph_.cursor());
  Stop stop;
  while (!stop.needs_move && stop.work < work && !stop.is_endless) {
    switch (block->kind) {
      case Block::Kind::arithmetic:
        block = run_arithmetic(block, limit, stop, work);
        break;
      case Block::Kind::loop:
        block = take_loop(*block, limit, stop);
        if (book_->has_news()) work = 0;
        break;
      case Block::Kind::unknown:
        stop.needs_move = !translator_.visit(block->edge);
        if (stop.needs_move) break;
        translator_.entry(block->edge);
        stop.work += work_of_translation;
        break;
      case Block::Kind::outdated:
        translator_.invalidate(block->edge);
        split_runner_.note_invalidation();
        [[fallthrough]];
      case Block::Kind::attended:
        stop.needs_move = true;
    }
    graph_.move_to(block->edge);
  }
  stop.has_translated = translator_.counts().translations != translations;
  return stop;
}

// Runs blocks for as long as they are arithmetic, and returns the next.
Block* Runner::run_arithmetic(Block* block, const StepLimit& limit, Stop& stop, std::int64_t work) {
  Integer& clock = graph_.values()[graph_.clock()];
  const auto room = [&] {
    return leaves_room(limit, clock, Allowance::bits_of_steps) ? Allowance::most_steps
                                                               : monus(*limit, clock).word();
  };
  std::int64_t given = room();
  Allowance left{work - stop.work, given};
  const auto settle_clock = [&] {
    if (left.steps != given) clock += given - left.steps;
    given = left.steps;
  };
  while (true) {
    block = pool_.run(block, left);
    if (left.work <= 0 || block->kind != Block::Kind::arithmetic) break;
    settle_clock();
    // The state is whole here, as it has to be if a number grows too large.
    graph_.move_to(block->edge);
    const auto [next, spent] = run_past_words(*block, limit, left.work);
    left.work -= spent;
    given = left.steps = room();
    stop.needs_move = next == nullptr;
    if (stop.needs_move) break;
    block = next;
  }
  settle_clock();
  stop.work = work - left.work;
  return block;
}

Progress Runner::run_past_words(Block& block, const StepLimit& limit, std::int64_t work) {
  if (book_ != nullptr) {
    if (take_scaling_leap(block, graph_, limit) > 0) {
      ++counts_.scaling;
      return {&block, sums_in_scaling_leap * work_of_arithmetic_on(graph_.steps())};
    }
    if (const Progress split = split_runner_.run(block, limit, work); split.next != nullptr)
      return split;
  }
  ++counts_.past_words;
  return integers_.run(block, limit);
}

Block* Runner::take_loop(const Block& block, const StepLimit& limit, Stop& stop) {
  graph_.move_to(block.edge);
  const PassesTaken taken = book_->take(block.loop, limit);
  stop.work += work_of_taking(*book_->loops()[block.loop], graph_);
  stop.is_endless = taken.is_endless;
  if (taken.passes.is_zero()) return block.declined;
  ++counts_.formula;
  return block.then;
}

// Drops what the book has outdated, or all if too much has been.
void Runner::catch_up() {
  if (translator_.is_cluttered()) forget();
  if (book_ == nullptr || !book_->has_news()) return;
  for (const EdgeId edge : book_->take_news()) translator_.invalidate_through(edge);
  split_runner_.note_invalidation();
}

void Runner::forget() {
  generation_ = graph_.generation();
  split_runner_.forget();
  translator_.clear();
}

LeapCounts Runner::counts() const {
  LeapCounts all = split_runner_.counts();
  all += counts_;
  all += pool_.counts();
  return all += translator_.counts();
}

}  // namespace fractran::cruise
