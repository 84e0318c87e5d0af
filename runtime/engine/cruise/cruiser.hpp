// Runs a state graph as linked blocks of arithmetic, with its loops as formulas.
//
// Unlike the leaper it keeps no history, so a move takes a nanosecond or so. That suits ordinary
// programs, whose outer loops are irregular and have to be made pass by pass.
//
// translator.hpp makes each block.hpp, and runner.hpp runs them, by emitter.hpp or an interpreter.
// The simplest loop is a drain.hpp. scout.hpp watches for the others, and derivation.hpp works out
// their pass.hpp, as guards and changes in the registers on entry. Such a loop is then taken by
// formula_loop.hpp, which loop_book.hpp keeps, or else by a polynomial or matrix leap.
#pragma once

#include "runtime/engine/cruise/runner.hpp"
#include "runtime/engine/cruise/scout.hpp"

namespace fractran::cruise {

class Cruiser {
 public:
  explicit Cruiser(StateGraph& graph, Emission emission = Emission::when_hot)
      : graph_(graph), scout_(graph, book_), runner_(graph, &book_, emission) {}

  // Goes on until a pause, or until it has done about so much work.
  Pause advance(const StepLimit& limit, std::int64_t work);
  // To be called when the state has changed by other means.
  void break_survey() { scout_.break_survey(); }
  void hasten_survey() { scout_.hasten_survey(); }
  // Also withdraws the proof of endlessness.
  void reset();

  // A measure of all the time spent, in small blocks.
  std::int64_t work() const { return work_; }
  // The part of it that went into finding the first loops, which says little of how quick the run
  // will be. Searching that goes on for longer is part of how the run goes, and is not counted
  // here.
  std::int64_t work_of_learning() const { return std::min(work_of_surveys_, most_learning); }
  bool is_learning() const { return work_of_surveys_ < most_learning; }
  // What one sum or product adds to that, with numbers as long as they are now. No register
  // outgrows the clock by much, as each step changes it by a constant.
  std::int64_t work_of_arithmetic() const { return work_of_arithmetic_on(graph_.steps()); }
  bool is_endless() const { return is_endless_; }
  LeapCounts counts() const { return runner_.counts() += scout_.counts(); }

 private:
  static constexpr std::int64_t most_learning = 1 << 22;

  Pause cruise(const StepLimit& limit, std::int64_t work);
  Pause move(const StepLimit& limit);
  std::optional<LoopBook::Index> take_known_loop(EdgeId edge, const StepLimit& limit,
                                                 PassesTaken& taken);
  bool ends_the_run(const PassesTaken& taken, const StepLimit& limit);
  bool take_drain(EdgeId edge, const StepLimit& limit);
  void catch_up();

  StateGraph& graph_;
  LoopBook book_;
  Scout scout_;
  Runner runner_;
  std::size_t generation_ = 0;
  std::int64_t work_ = 0;
  std::int64_t work_of_surveys_ = 0;
  bool is_endless_ = false;
};

}  // namespace fractran::cruise
