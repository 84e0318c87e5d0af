// Runs a state graph as blocks, for the cruiser and the crawler. Each block runs in the quickest
// way that will do: on words, with a long register split into words, or on long numbers. Machine
// code counts the same work as the interpreter, so a run goes the same way with it and without.
#pragma once

#include "runtime/engine/cruise/integer_interpreter.hpp"
#include "runtime/engine/cruise/split_runner.hpp"
#include "runtime/engine/cruise/translator.hpp"

namespace fractran::cruise {

class Runner {
 public:
  struct Stop {
    std::int64_t work = 0;
    // The next move is one that only the state graph can make.
    bool needs_move = false;
    // A loop was proved to go on for ever.
    bool is_endless = false;
    bool has_translated = false;
  };

  // Without a book, every step is made singly.
  Runner(StateGraph& graph, LoopBook* book, Emission emission);

  // Goes on from the graph's cursor for about so much work. It never passes the limit.
  Stop run(const StepLimit& limit, std::int64_t work);
  // Counts a visit to an edge that the state graph has chosen, past the cursor.
  void note_choice(EdgeId edge) { translator_.visit(edge); }
  // To be called when the book is cleared.
  void forget();

  LeapCounts counts() const;

 private:
  void catch_up();
  Block* run_arithmetic(Block* block, const StepLimit& limit, Stop& stop, std::int64_t work);
  Progress run_past_words(Block& block, const StepLimit& limit, std::int64_t work);
  Block* take_loop(const Block& block, const StepLimit& limit, Stop& stop);

  StateGraph& graph_;
  LoopBook* book_;
  BlockPool pool_;
  Translator translator_;
  SplitRunner split_runner_;
  IntegerInterpreter integers_;
  std::size_t generation_ = 0;
  LeapCounts counts_;
};

inline std::int64_t work_of_taking(const FormulaLoop& loop, const StateGraph& graph) {
  return work_of_arithmetic_on(graph.steps()) * static_cast<std::int64_t>(loop.size());
}

}  // namespace fractran::cruise
