// When to search the history for new loops, and how far back: soon after the last find, and ever
// more rarely while there is none.
#pragma once

#include <algorithm>
#include <utility>

namespace fractran {

class SearchSchedule {
 public:
  // An eager schedule never backs off.
  explicit SearchSchedule(bool is_eager) : is_eager_(is_eager) {}

  // To be asked once for each new entry of the history.
  bool is_due() {
    if (std::exchange(follows_up_, false)) return true;
    if (--entries_left_ > 0) return false;
    may_postpone_ = !std::exchange(is_postponed_, false);
    // An odd interval does not keep meeting a period at the same point.
    if (!is_eager_) interval_ = std::min(2 * interval_ + 1, longest_interval);
    entries_left_ = interval_;
    awaited_depth_ = std::exchange(deepest_fold_, 0);
    return true;
  }

  std::size_t window() const {
    return is_eager_ ? eager_window : std::min(8 * interval_, widest_window);
  }

  // Asks for the search to be repeated a little later. Only one such request in a row is granted.
  bool postpone(std::size_t entries) {
    if (!std::exchange(may_postpone_, false)) return false;
    is_postponed_ = true;
    entries_left_ = entries;
    return true;
  }

  // While the first passes of a nested loop wait to be folded, the history does not look like its
  // own past. So each search is repeated just after the next fold of the outermost loop.
  void note_fold(std::size_t depth) {
    deepest_fold_ = std::max(deepest_fold_, depth);
    if (awaited_depth_ == 0 || depth < awaited_depth_) return;
    awaited_depth_ = 0;
    follows_up_ = true;
  }

  void hasten() { interval_ = entries_left_ = shortest_interval; }

 private:
  // Two passes of the shortest loop, and the entry before them.
  static constexpr std::size_t shortest_interval = 3;
  // The last prime below the size of the history, so that no period divides it.
  static constexpr std::size_t longest_interval = 65521;
  // Half of the history, which is what it keeps when it is trimmed.
  static constexpr std::size_t widest_window = 1U << 15U;
  // An eager schedule searches every few entries, so its window has to be small.
  static constexpr std::size_t eager_window = 1U << 10U;

  bool is_eager_;
  std::size_t interval_ = shortest_interval;
  std::size_t entries_left_ = shortest_interval;
  bool may_postpone_ = false;
  bool is_postponed_ = false;
  std::size_t deepest_fold_ = 0;
  std::size_t awaited_depth_ = 0;
  bool follows_up_ = false;
};

}  // namespace fractran
