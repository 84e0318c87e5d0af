// Moves through a state graph by whole loops where it can, and by single edges where it cannot.
//
// Loops are found by searching the history now and then, less often while nothing turns up. A loop
// that was worth taking is remembered: a flat one under its first edge, to be taken on entry, and a
// nested one under its last symbol, to be taken as soon as its parameters have been seen.
#pragma once

#include "runtime/engine/leap/fold_log.hpp"
#include "runtime/engine/leap/history.hpp"
#include "runtime/engine/leap/prover.hpp"
#include "runtime/engine/leap/search_schedule.hpp"

namespace fractran {

class Leaper {
 public:
  Leaper(StateGraph& graph, bool records_folds);

  // Goes on until a pause, or for a slice of work.
  Pause advance(const StepLimit& limit);
  // To be called when the state has changed by other means.
  void break_history();
  // Also withdraws the proof of endlessness.
  void reset();
  // Makes the next searches come soon.
  void hasten_search() { schedule_.hasten(); }

  // A measure of all the time spent, in edges applied.
  std::size_t work() const { return work_; }
  bool is_endless() const { return is_endless_; }
  const LeapCounts& counts() const { return counts_; }
  std::size_t last_rule() const { return last_rule_; }
  std::vector<Fold> take_folds();

 private:
  enum class Outcome { declined, leapt, endless };
  using Remembered = std::vector<std::vector<Loop*>>;

  Pause move(const StepLimit& limit);
  Outcome enter_flat_loop(EdgeId edge, const StepLimit& limit);
  Outcome resume_nested_loop(const StepLimit& limit);
  Outcome search(const StepLimit& limit);
  Outcome leap(Loop& loop, std::size_t seen, const StepLimit& limit);
  Loop& frozen(Loop& loop, Parameters parameters);
  bool measure_slopes(std::size_t period);
  std::size_t passes_in_progression(const Repetition& repetition) const;
  void remember(Loop& loop, bool may_evict);
  void forget_loops();

  StateGraph& graph_;
  LoopTable loops_;
  Prover prover_;
  History history_;
  SearchSchedule schedule_;
  std::optional<FoldLog> fold_log_;
  Remembered flat_by_first_edge_;
  Remembered nested_by_last_symbol_;
  std::vector<Integer> slopes_;
  std::vector<Integer> next_parameters_;

  std::size_t generation_ = 0;
  bool last_entry_is_new_ = false;

  std::size_t work_ = 0;
  std::size_t last_rule_ = 0;
  bool is_endless_ = false;
  LeapCounts counts_;
};

}  // namespace fractran
