// The threads and objects of a Fractran++ program.
#pragma once

#include <numeric>

#include "runtime/plusplus/code.hpp"

namespace fractran {

// An order of the lists. Jumps and calls name a slot of it, and swaps change what the slots hold.
struct Object {
  explicit Object(std::size_t lists) : list_in_slot(lists), has_run(lists) {
    std::iota(list_in_slot.begin(), list_in_slot.end(), 0);
  }

  std::size_t id = 0;
  std::vector<std::size_t> list_in_slot;
  std::vector<bool> has_run;
};

// A call that waits. Forks share the frames below them.
struct Frame {
  Frame(std::size_t slot, std::shared_ptr<Frame> below)
      : slot(slot), depth(below ? below->depth + 1 : 1), below(std::move(below)) {}
  Frame(const Frame&) = delete;
  Frame& operator=(const Frame&) = delete;
  // A loop, because a million nested destructors would overflow the stack.
  ~Frame() {
    while (below.use_count() == 1) below = std::exchange(below->below, nullptr);
  }

  std::size_t slot;
  std::size_t depth;
  std::shared_ptr<Frame> below;
};

struct Thread {
  std::size_t list() const { return object->list_in_slot[slot]; }

  std::size_t id = 0;
  Value value;
  std::shared_ptr<Object> object;
  std::shared_ptr<Frame> caller;
  std::size_t slot = 0;
  // Where the scan goes on.
  std::size_t position = 0;
  bool has_ended = false;
};

}  // namespace fractran
