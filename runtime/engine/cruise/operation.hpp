// What edges and loops are translated into. An operation is a test and a few additions, and names
// the operation that follows on either outcome.
#pragma once

#include <array>

#include "runtime/engine/cruise/loop_book.hpp"

namespace fractran::cruise {

struct Operation {
  // The first four differ only in how they count passes.
  enum class Kind : std::uint8_t {
    step,      // None.
    shifted,   // The counter above its floor, divided by 2^divisor.
    divided,   // The same, divided by `divisor`.
    lesser,    // The lesser of two counters above their floors.
    loop,      // Tries a loop of the book.
    attended,  // Leaves one move to the state graph.
    unlinked,  // The same, as it is not known yet where the edge leads.
    unknown,   // Is not translated yet.
  };
  struct Counter {
    Integer* value;
    std::uint64_t floor;
  };
  // Adds `once`, and `per_pass` for each pass.
  struct Addition {
    Integer* value;
    Integer::Word once;
    Integer::Word per_pass;
  };
  static constexpr std::size_t width = 4;

  // The operation applies if `tested` is at least `need`.
  const Integer* tested;
  std::uint64_t need;
  const Operation* then;
  const Operation* otherwise;
  Kind kind;
  // 0 if the next operation goes on with the same edge, so that the run may not stop before it.
  std::uint8_t work;
  // No earlier edge of its node applies when this operation is reached.
  EdgeId edge;
  std::uint64_t steps;
  std::uint64_t steps_per_pass;
  std::array<Addition, width> additions;

  std::array<Counter, 2> counters;
  std::uint64_t divisor;
  // Up to this many passes, no product overflows.
  std::uint64_t most_passes;
  LoopBook::Index loop;
  const Operation* declined;
};

}  // namespace fractran::cruise
