// Where a run that never halts shows its outputs.
//
// Such a run is cut off at some step, and its outputs are read there. If only the halt counted as a
// look at them, `loop { inc x }` would lose its `inc`. So the head of each loop that may be endless
// looks at every output too. Every endless run passes one of those heads again and again.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::ir {

class EndlessLoops {
 public:
  explicit EndlessLoops(const Program& program) : program_(program) {}
  // For a copy of the program.
  EndlessLoops(const Program& copy, const EndlessLoops& original)
      : program_(copy), is_head_(original.is_head_) {}

  // A yes may be wrong.
  bool is_head(StateId state);
  // Whether the state is a head, and one of these registers an output.
  bool shows(StateId state, const Terms& terms) {
    return has_output(program_, terms) && is_head(state);
  }
  // Due between passes. A pass that asks makes no new loop, so its answers serve throughout.
  void forget() { is_head_.clear(); }

 private:
  const Program& program_;
  // Empty until the first question.
  std::vector<bool> is_head_;
};

}  // namespace fractran::ir
