#include "runtime/engine/cruise/runner.hpp"

#include <cstdlib>

#include "runtime/engine/cruise/scaling_leap.hpp"

namespace fractran::cruise {
namespace {

constexpr std::int64_t work_of_translation = 12;
// Emitting takes two calls of the system, which grow dearer with the pages that are in use. It
// waits until the interpreter has spent about as long.
constexpr std::int64_t work_before_emitting = 1 << 12;
constexpr std::size_t bytes_per_work = 256;
constexpr std::int64_t sums_in_scaling_leap = 32;

bool may_emit() {
  const char* setting = std::getenv("FRACTRAN_JIT");
  return Emitter::is_built_in() && (setting == nullptr || std::string_view(setting) != "0");
}

}  // namespace

Runner::Runner(StateGraph& graph, LoopBook* book, Emission emission)
    : graph_(graph),
      book_(book),
      emission_(may_emit() ? emission : Emission::never),
      translator_(graph, book),
      words_(graph.values()),
      integers_(graph) {}

Runner::Stop Runner::run(const StepLimit& limit, std::int64_t work) {
  catch_up();
  Block* block = translator_.visit(graph_.cursor());
  Stop stop{.needs_move = block == nullptr};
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
        stop.needs_move = translator_.visit(block->edge) == nullptr;
        if (!stop.needs_move) stop.work += work_of_translation;
        break;
      case Block::Kind::outdated:
        translator_.invalidate(block->edge);
        [[fallthrough]];
      case Block::Kind::attended:
        stop.needs_move = true;
    }
    graph_.move_to(block->edge);
  }
  return stop;
}

// Runs blocks for as long as they are arithmetic, and returns the next.
Block* Runner::run_arithmetic(Block* block, const StepLimit& limit, Stop& stop, std::int64_t work) {
  Integer& clock = graph_.values()[graph_.clock()];
  const auto room = [&] {
    return limit ? std::min<Integer>(monus(*limit, clock), Allowance::most_steps).word()
                 : Allowance::most_steps;
  };
  std::int64_t given = room();
  Allowance left{work - stop.work, given};
  const auto settle_clock = [&] {
    if (left.steps != given) clock += given - left.steps;
    given = left.steps;
  };
  while (true) {
    block = run_on_words(block, left);
    if (left.work <= 0 || block->kind != Block::Kind::arithmetic) break;
    settle_clock();
    // The state is whole here, as it has to be if a number grows too large.
    graph_.move_to(block->edge);
    const auto [next, spent] = run_on_integers(*block, limit);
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

// Stops at a block that needs more than words, if nothing else comes first.
Block* Runner::run_on_words(Block* block, Allowance& allowance) {
  while (allowance.work > 0 && block->kind == Block::Kind::arithmetic) {
    if (translator_.has_changed()) emit_changes();
    const std::int64_t before = allowance.work;
    const bool has_code = block->code != nullptr;
    block = has_code ? emitter_->run(*block, allowance) : words_.run(block, allowance);
    const std::int64_t spent = before - allowance.work;
    counts_.operations += static_cast<std::size_t>(spent);
    if (has_code) counts_.emitted += static_cast<std::size_t>(spent);
    if (!has_code) interpreted_work_ += spent;
    if (has_code == (block->code != nullptr)) break;
  }
  return block;
}

IntegerInterpreter::Outcome Runner::run_on_integers(const Block& block, const StepLimit& limit) {
  ++counts_.past_words;
  if (block.then == &block && book_ != nullptr && take_scaling_leap(block, graph_, limit) > 0) {
    ++counts_.scaling;
    return {block.then, sums_in_scaling_leap * work_of_arithmetic_on(graph_.steps())};
  }
  return integers_.run(block, limit);
}

Block* Runner::take_loop(const Block& block, const StepLimit& limit, Stop& stop) {
  graph_.move_to(block.edge);
  const PassesTaken taken = book_->take(block.loop, limit);
  stop.work += work_of_arithmetic_on(graph_.steps()) *
               static_cast<std::int64_t>(book_->loops()[block.loop]->size()) / 2;
  stop.is_endless = taken.is_endless;
  if (taken.passes.is_zero()) return block.declined;
  ++counts_.formula;
  return block.then;
}

// Drops what the graph or the book has outdated.
void Runner::catch_up() {
  if (generation_ != graph_.generation() || translator_.is_cluttered()) forget();
  if (book_ == nullptr || !book_->has_news()) return;
  for (const EdgeId edge : book_->take_news()) translator_.invalidate_through(edge);
}

// A block that was invalidated loses its code at once. New blocks can wait.
void Runner::emit_changes() {
  const std::size_t bytes = emitter_ ? emitter_->bytes() : 0;
  const bool is_due =
      emission_ != Emission::when_hot || translator_.has_stale_code() ||
      interpreted_work_ > work_before_emitting + static_cast<std::int64_t>(bytes / bytes_per_work);
  if (!is_due) return;
  interpreted_work_ = 0;
  const std::vector<Block*> changed = translator_.take_changed();
  if (emission_ == Emission::never) return;
  if (!emitter_) emitter_ = Emitter::make(graph_.values());
  if (emitter_ && emitter_->update(changed)) return;
  emitter_.reset();
  emission_ = Emission::never;
}

void Runner::forget() {
  generation_ = graph_.generation();
  emitter_.reset();
  translator_.clear();
  interpreted_work_ = 0;
}

LeapCounts Runner::counts() const {
  return LeapCounts(counts_) += {.inlined = translator_.inlined_loops()};
}

}  // namespace fractran::cruise
