// A block for registers that are split: each stands for low + high * B, where B is one long number
// that the block never sees. A stack in a register is pushed and popped by multiplying and dividing
// by constants, and only its lowest digits are tested. So for a while, words will do.
//
// The low parts go through the block as they are, and the high parts through its linear part. That
// is the same as running it on the whole values, provided that each test comes out the same for
// those, each division of a high part is exact, and nothing else is computed from one.
#pragma once

#include <functional>

#include "runtime/engine/cruise/block.hpp"

namespace fractran::cruise {

// From a register, the clock included, to the spare one that holds its high part. Any other
// register has none.
using HighParts = std::map<RegisterId, RegisterId>;

struct SplitExits {
  // The split block for a block that follows.
  std::function<Block&(Block& original)> counterpart;
  // Where to go if the parts will not do. The divisor is one that a high part lacks, or else 1.
  std::function<Block&(std::int64_t divisor)> way_out;
};

// Nothing if it would be too large.
std::optional<Arithmetic> split_block(const Block& block, const StateGraph& graph,
                                      const HighParts& high_parts, const SplitExits& exits);

}  // namespace fractran::cruise
