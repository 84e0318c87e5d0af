// Runs blocks on machine words, on any processor.
#pragma once

#include <array>

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

class WordInterpreter {
 public:
  explicit WordInterpreter(Registers& registers) : registers_(registers) {}

  // Runs blocks, and takes what they use from the allowance. Returns the next one: no work is left,
  // or it is no arithmetic, or it needs more than words or than the steps allowed.
  Block* run(Block* block, Allowance& allowance);

 private:
  Registers& registers_;
  // These are always words.
  std::array<Integer, Arithmetic::most_temporaries> temporaries_;
  std::array<std::int64_t, Arithmetic::most_updates> results_{};
};

}  // namespace fractran::cruise
