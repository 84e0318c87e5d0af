#include "runtime/engine/leap/loop_memory.hpp"

namespace fractran {
namespace {

constexpr std::ptrdiff_t most_remembered_per_symbol = 8;
constexpr std::ptrdiff_t most_frozen_per_edge = 200;
// A loop that is often entered for a single pass fails a few times in a row, and is still good.
constexpr std::uint32_t tolerated_failures = 16;
constexpr std::uint32_t most_skipped_attempts = 256;

bool is_frozen(const Loop* loop) { return loop->flat && loop->depth > 1; }

}  // namespace

bool LoopMemory::remember(Loop& loop, bool may_evict) {
  Files& files = loop.flat ? flat_ : nested_;
  const std::size_t key = loop.flat ? loop.first_edge : loop.body.back();
  if (key >= files.size()) files.resize(key + 1);
  std::vector<Loop*>& peers = files[key];
  // Frozen nests stand first, so that each is tried before the flat loop that it begins with.
  const auto plain = std::ranges::partition_point(peers, is_frozen);
  const bool is_full = is_frozen(&loop) ? plain - peers.begin() == most_frozen_per_edge
                                        : peers.end() - plain == most_remembered_per_symbol;
  if (is_full) {
    if (!may_evict) return false;
    const auto oldest = is_frozen(&loop) ? plain - 1 : plain;
    (*oldest)->is_remembered = false;
    peers.erase(oldest);
  }
  peers.insert(is_frozen(&loop) ? peers.begin() : peers.end(), &loop);
  return loop.is_remembered = true;
}

bool LoopMemory::is_due(Loop& loop) {
  if (loop.attempts_to_skip == 0) return true;
  --loop.attempts_to_skip;
  return false;
}

void LoopMemory::note_failure(Loop& loop) {
  if (++loop.failures > tolerated_failures) {
    loop.attempts_to_skip = std::min(loop.failures - tolerated_failures, most_skipped_attempts);
  }
}

}  // namespace fractran
