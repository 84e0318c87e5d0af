// Runs blocks on words although a register is long. It splits the register as split_block.hpp says,
// runs split blocks for as long as they can go on, and puts the parts together again. A stack is
// thus gone over once for several digits, and not several times for each.
#pragma once

#include "runtime/engine/cruise/block_pool.hpp"
#include "runtime/engine/cruise/split_block.hpp"

namespace fractran::cruise {

class SplitRunner {
 public:
  SplitRunner(StateGraph& graph, Emission emission);

  // Tries to go on from a block that reads a long register, for about so much work. Declines, with
  // nothing changed, by giving no next block. It does so ever more often while it gets nowhere.
  Progress run(Block& block, const StepLimit& limit, std::int64_t work);
  // To be called when blocks have been invalidated. Their counterparts are still right, and are
  // kept until they have paid for making them again.
  void note_invalidation();
  // To be called before the blocks are cleared.
  void forget();

  LeapCounts counts() const { return LeapCounts(pool_.counts()) += {.splits = splits_}; }

 private:
  // For each block of the pool, the one that it stands for.
  struct Origin {
    Block* block;
    // If it is a way out, the divisor that a high part lacked.
    std::int64_t divisor = 0;
  };

  std::optional<RegisterId> long_register_of(const Block& block) const;
  bool gets_high_part(RegisterId reg);
  std::int64_t modulus() const;
  Block& add(Block& original, Block::Kind kind, std::int64_t divisor);
  Block& counterpart(Block& original);
  bool translate(Block& split);
  Block* run_split(Block& block, Allowance& allowance);
  void note_ending(const Block& last, std::int64_t work);

  StateGraph& graph_;
  BlockPool pool_;
  HighParts high_parts_;
  std::vector<Origin> origins_;
  // By the number of the original.
  std::vector<Block*> counterparts_;
  // A multiple of the divisors that high parts have lacked.
  std::int64_t divisor_ = 1;
  // Positive while the register keeps growing, and negative while it keeps shrinking.
  int trend_ = 0;
  std::size_t calls_to_decline_;
  std::size_t patience_ = 0;
  bool is_stale_ = false;
  std::int64_t work_since_forgetting_ = 0;
  std::size_t splits_ = 0;
};

}  // namespace fractran::cruise
