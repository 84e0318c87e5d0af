// Finds things by their hash, where the things themselves are numbered and kept elsewhere.
//
// An unordered_map makes an allocation for each, which a list of a million fractions cannot afford,
// and Boost has no flat map before 1.81.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace fractran {

class HashIndex {
 public:
  using Id = std::uint32_t;
  static constexpr Id none = UINT32_MAX;

  explicit HashIndex(std::size_t expected = 0)
      : slots_(std::bit_ceil(expected + expected / 2 + 4)) {}

  // The thing with this hash whose id passes `is_it`, or `none`.
  template <class Test>
  Id find(std::size_t hash, const Test& is_it) const {
    return slots_[place_of(mixed(hash), is_it)].id;
  }

  // The same, but if there is no such thing, it is `fresh` from now on.
  template <class Test>
  Id find_or_add(std::size_t hash, Id fresh, const Test& is_it) {
    if (4 * size_ >= 3 * slots_.size()) grow();
    Slot& slot = slots_[place_of(mixed(hash), is_it)];
    if (slot.id != none) return slot.id;
    slot = {mixed(hash), fresh};
    ++size_;
    return fresh;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = none;
  };

  // The hash of a small number is that number, so its bits have to be spread.
  static std::uint32_t mixed(std::uint64_t hash) {
    return static_cast<std::uint32_t>(((hash ^ (hash >> 32U)) * 0x9E3779B97F4A7C15U) >> 32U);
  }

  // Of the thing, or of the free slot at which the search for it ends.
  template <class Test>
  std::size_t place_of(std::uint32_t hash, const Test& is_it) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
      const Slot& slot = slots_[place];
      if (slot.id == none || (slot.hash == hash && is_it(slot.id))) return place;
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.id != none) slots_[place_of(slot.hash, [](Id) { return false; })] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace fractran
