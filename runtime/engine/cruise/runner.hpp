// Runs a state graph as blocks, for the cruiser and the crawler. Each block runs in the quickest
// way that will do: as machine code, in the interpreter on words, or on long numbers. All three
// count the same work, so a run goes the same way with machine code and without.
#pragma once

#include "runtime/engine/cruise/emitter.hpp"
#include "runtime/engine/cruise/integer_interpreter.hpp"
#include "runtime/engine/cruise/translator.hpp"
#include "runtime/engine/cruise/word_interpreter.hpp"

namespace fractran::cruise {

class Runner {
 public:
  struct Stop {
    std::int64_t work = 0;
    // The next move is one that only the state graph can make.
    bool needs_move = false;
    // A loop was proved to go on for ever.
    bool is_endless = false;
  };

  // Without a book, every step is made singly.
  Runner(StateGraph& graph, LoopBook* book, Emission emission);

  // Goes on from the graph's cursor for about so much work. It never passes the limit.
  Stop run(const StepLimit& limit, std::int64_t work);
  // To be called when the book is cleared.
  void forget();

  LeapCounts counts() const;

 private:
  void catch_up();
  void emit_changes();
  Block* run_arithmetic(Block* block, const StepLimit& limit, Stop& stop, std::int64_t work);
  Block* run_on_words(Block* block, Allowance& allowance);
  IntegerInterpreter::Outcome run_on_integers(const Block& block, const StepLimit& limit);
  Block* take_loop(const Block& block, const StepLimit& limit, Stop& stop);

  StateGraph& graph_;
  LoopBook* book_;
  Emission emission_;
  Translator translator_;
  WordInterpreter words_;
  IntegerInterpreter integers_;
  std::unique_ptr<Emitter> emitter_;
  std::size_t generation_ = 0;
  // Since code was last emitted.
  std::int64_t interpreted_work_ = 0;
  LeapCounts counts_;
};

}  // namespace fractran::cruise
