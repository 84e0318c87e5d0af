// Owns blocks that are linked to each other, and runs them on words: in the interpreter at first,
// and as machine code once they have run for long enough to pay for it.
#pragma once

#include <deque>

#include "runtime/engine/cruise/emitter.hpp"
#include "runtime/engine/cruise/word_interpreter.hpp"

namespace fractran::cruise {

class BlockPool {
 public:
  BlockPool(Registers& registers, Emission emission);

  // Whether this build has an emitter, and the environment has not turned it off.
  static bool may_emit();

  // Its address is stable until `clear`.
  Block& add(EdgeId edge, Block::Kind kind);
  // To be called when a block has become arithmetic, or has ceased to be.
  void note_change(Block& block);
  std::size_t size() const { return blocks_.size(); }
  void clear();

  // Runs blocks, and takes what they use from the allowance. Returns the next one: no work is left,
  // or it is no arithmetic, or it needs more than words or than the steps allowed.
  Block* run(Block* block, Allowance& allowance);
  const LeapCounts& counts() const { return counts_; }

 private:
  // These move `block` on, and return false if they have come to one that they could not run.
  bool run_code(Block*& block, Allowance& allowance);
  bool interpret(Block*& block, Allowance& allowance);
  bool is_time_to_emit() const;
  void emit_changes();

  Registers& registers_;
  Emission emission_;
  std::deque<Block> blocks_;
  WordInterpreter interpreter_;
  std::unique_ptr<Emitter> emitter_;
  // Since code was last emitted.
  std::vector<Block*> changed_;
  // Whether one of those has code. Any code may lead to it, so none runs until the next emitting.
  bool has_stale_code_ = false;
  std::int64_t interpreted_work_ = 0;
  LeapCounts counts_;
};

}  // namespace fractran::cruise
