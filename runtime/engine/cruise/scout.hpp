// Looks for new loops. Now and then it has a short stretch of the run made move by move, and tries
// to take whole whatever repeats at the end.
#pragma once

#include "runtime/engine/cruise/loop_book.hpp"
#include "runtime/engine/symbols.hpp"

namespace fractran::cruise {

class Scout {
 public:
  Scout(StateGraph& graph, LoopBook& book) : graph_(graph), book_(book) {}

  // The work to be done at full speed before the next survey. It is 0 during a survey.
  std::int64_t work_before_survey() const { return work_before_survey_; }
  void note_work(std::int64_t work) {
    work_before_survey_ = std::max<std::int64_t>(0, work_before_survey_ - work);
    work_between_ += work;
  }

  // Adds the drain that the run has just come to, if it is about to repeat, so that the survey can
  // see it as one move of an outer loop.
  bool learn_drain(EdgeId edge);
  // Notes a move of a survey, and may leap from the state after it.
  PassesTaken note_move(Symbol symbol, std::int64_t work, const StepLimit& limit);
  void note_pause();
  void note_new_blocks();
  // To be called when the state has changed by other means.
  void break_survey();
  void hasten_survey() { work_before_survey_ = 0; }
  // To be called when symbols lose their meaning.
  void forget();

  const LeapCounts& counts() const { return counts_; }
  // The work spent on proofs since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Suspect {
    std::vector<Symbol> body;
    // Until the run comes to the start of `body`.
    std::size_t moves_to_go;
  };

  void look_for_suspects();
  EdgeId first_edge_of(Symbol symbol) const;
  PassesTaken try_loop(std::span<const Symbol> body, const StepLimit& limit);
  bool is_worth_keeping(std::span<const Symbol> body);
  std::size_t length_of(std::span<const Symbol> body) const;
  void end_survey(bool was_fruitful);

  StateGraph& graph_;
  LoopBook& book_;
  std::vector<Symbol> moves_;
  std::size_t next_look_ = 0;
  std::vector<Suspect> suspects_;
  // How often each body, by its hash, has been seen since it last paid.
  std::unordered_map<std::size_t, std::size_t> sightings_;
  std::size_t surveys_ = 0;
  std::int64_t gap_ = 0;
  std::int64_t work_before_survey_ = 0;
  std::int64_t work_ = 0;
  // All that was done between surveys.
  std::int64_t work_between_ = 0;
  // What that was when blocks were last made.
  std::int64_t work_at_new_blocks_ = 0;
  // Of the present survey.
  std::int64_t work_of_moves_ = 0;
  std::int64_t drains_in_survey_ = 0;
  std::size_t pauses_in_survey_ = 0;
  LeapCounts counts_;
};

}  // namespace fractran::cruise
