// The loops that were worth taking, filed for the next time. A flat one stands under its first
// edge, to be taken on entry, and a nested one under its last symbol, to be taken as soon as its
// parameters have been seen.
#pragma once

#include "runtime/engine/leap/loop.hpp"

namespace fractran {

class LoopMemory {
 public:
  std::span<Loop* const> flat_loops_at(EdgeId edge) const { return filed_under(flat_, edge); }
  std::span<Loop* const> nested_loops_after(Symbol last) const {
    return filed_under(nested_, last);
  }

  // Returns whether there was room, or could be made.
  bool remember(Loop& loop, bool may_evict);
  void clear() { *this = {}; }

  // A nested loop that keeps failing is tried ever more rarely.
  static bool is_due(Loop& loop);
  static void note_failure(Loop& loop);
  static void note_success(Loop& loop) { loop.failures = 0; }

 private:
  using Files = std::vector<std::vector<Loop*>>;

  static std::span<Loop* const> filed_under(const Files& files, std::size_t key) {
    return key < files.size() ? files[key] : std::span<Loop* const>();
  }

  Files flat_;
  Files nested_;
};

}  // namespace fractran
