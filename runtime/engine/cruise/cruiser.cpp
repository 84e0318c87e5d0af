#include "runtime/engine/cruise/cruiser.hpp"

#include "runtime/number/deadline.hpp"

namespace fractran::cruise {
namespace {

// In the time of one small block.
constexpr std::int64_t work_of_move = 24;
constexpr std::size_t spare_loops = 1U << 12U;

}  // namespace

Pause Cruiser::advance(const StepLimit& limit, std::int64_t work) {
  Pause pause = Pause::busy;
  for (const std::int64_t end = work_ + work; pause == Pause::busy && work_ < end;) {
    if (graph_.steps().is_long()) DeadlineScope::check();
    catch_up();
    const std::int64_t before = work_;
    const std::int64_t allowed = std::min(scout_.work_before_survey(), end - work_);
    pause = allowed > 0 ? cruise(limit, allowed) : move(limit);
    if (allowed > 0) scout_.note_work(work_ - before);
  }
  require_writable(graph_.steps());
  return pause;
}

Pause Cruiser::cruise(const StepLimit& limit, std::int64_t work) {
  const Runner::Stop stop = runner_.run(limit, work);
  work_ += stop.work;
  if (stop.has_translated) scout_.note_new_blocks();
  is_endless_ = is_endless_ || stop.is_endless;
  if (stop.is_endless && !limit) return Pause::endless;
  return stop.needs_move || stop.is_endless ? move(limit) : Pause::busy;
}

// One edge or one loop, by the book and the graph alone.
Pause Cruiser::move(const StepLimit& limit) {
  const EdgeId cursor = graph_.cursor();
  const EdgeId edge = graph_.choose();
  const std::int64_t before = work_;
  work_ += work_of_move + work_of_arithmetic();
  catch_up();
  if (graph_.is_halt(edge)) return Pause::halted;
  if (limit && graph_.steps() >= *limit) return Pause::limit;

  // An edge thus gets its block before those that it leads to, which may then need none.
  if (edge != cursor) runner_.note_choice(edge);
  const bool is_surveyed = scout_.work_before_survey() == 0;
  PassesTaken taken;
  std::optional<LoopBook::Index> loop = take_known_loop(edge, limit, taken);
  if (!loop && is_surveyed && scout_.learn_drain(edge)) loop = take_known_loop(edge, limit, taken);
  if (ends_the_run(taken, limit)) return Pause::endless;
  if (!loop && (is_surveyed || !take_drain(edge, limit))) {
    if (const Pause pause = graph_.apply(edge); pause != Pause::busy) {
      if (is_surveyed) scout_.note_pause();
      return pause;
    }
  }
  if (!is_surveyed) return Pause::busy;
  taken = scout_.note_move(loop ? loop_symbol(*loop) : edge_symbol(edge), work_ - before, limit);
  work_ += scout_.take_work();
  // Some of it counts as running, or a race in which pauses keep the survey going would never end.
  work_of_surveys_ += work_ - before - work_of_move / 4;
  return ends_the_run(taken, limit) ? Pause::endless : Pause::busy;
}

// Takes the first loop of the book that makes a pass, or would for ever.
std::optional<LoopBook::Index> Cruiser::take_known_loop(EdgeId edge, const StepLimit& limit,
                                                        PassesTaken& taken) {
  for (const LoopBook::Index index : book_.starting_at(edge)) {
    taken = book_.loops()[index]->take(limit);
    work_ += work_of_taking(*book_.loops()[index], graph_);
    if (ends_the_run(taken, limit)) return index;
    if (taken.passes.is_zero()) continue;
    graph_.rewind();
    return index;
  }
  return std::nullopt;
}

bool Cruiser::take_drain(EdgeId edge, const StepLimit& limit) {
  const auto has_enough_for_two = [&](const Term& need) {
    return graph_.values()[need.reg] >= need.amount * 2;
  };
  if (std::ranges::none_of(graph_.needs(edge), has_enough_for_two)) return false;
  const std::optional<Drain> drain = drain_at(graph_, edge);
  if (!drain) return false;
  const Integer all = drain->passes_from(graph_.values());
  const Integer passes =
      limit ? std::min(all, (*limit - graph_.steps()) / drain->edges.size()) : all;
  if (passes.is_zero()) return false;
  drain->take(passes, graph_);
  if (passes == all) graph_.move_to(edge + 1);
  work_ += work_of_move;
  return true;
}

// Returns whether there is nothing more to do.
bool Cruiser::ends_the_run(const PassesTaken& taken, const StepLimit& limit) {
  is_endless_ = is_endless_ || taken.is_endless;
  return taken.is_endless && !limit;
}

// Drops the loops if the graph has outdated them, or they are too many.
void Cruiser::catch_up() {
  if (generation_ == graph_.generation() &&
      book_.loops().size() <= spare_loops + 2 * graph_.edge_count())
    return;
  generation_ = graph_.generation();
  book_.clear();
  scout_.forget();
  runner_.forget();
}

void Cruiser::reset() {
  break_survey();
  is_endless_ = false;
}

}  // namespace fractran::cruise
