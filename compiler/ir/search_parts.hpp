// What the searches behind flow.hpp are built from. Each search owns its own.
#pragma once

#include "compiler/ir/predecessors.hpp"

namespace fractran::ir {

// How many edges one question may follow, and how much work all of them have been so far.
class Budget {
 public:
  explicit Budget(std::size_t states) : each_(std::clamp(shared / states, least, most)) {}

  void begin_question() {
    left_ = each_;
    ++work_;
  }
  // Returns false if the question may follow no further edge.
  bool spend(std::size_t work) {
    if (left_ == 0) return false;
    --left_;
    work_ += work;
    return true;
  }

  // 1 in the largest programs, and 16 in small ones.
  std::size_t generosity() const { return each_ / least; }
  std::size_t work() const { return work_; }

 private:
  // A pass asks about once a state, so sharing this among the states bounds the time of a pass.
  static constexpr std::size_t shared = 1U << 19U;
  // Enough to see across the few states of one operator, however large the program is.
  static constexpr std::size_t least = 24;
  // Enough to go several times round a program of the size that people compare by hand.
  static constexpr std::size_t most = 400;

  std::size_t each_;
  std::size_t left_ = 0;
  std::size_t work_ = 0;
};

// A set of states that is emptied in constant time.
class Visited {
 public:
  explicit Visited(std::size_t states) : last_round_(states) {}

  void clear() { ++round_; }
  // Returns whether the state is new to the set.
  bool insert(StateId state) { return std::exchange(last_round_[state], round_) != round_; }

 private:
  std::vector<std::uint32_t> last_round_;
  std::uint32_t round_ = 1;
};

// The goals of a backward search, first in and first out. A Goal has a `state`, and says whether it
// `implies` another there. If it does, ruling out the other rules it out too, so it is not queued.
// That is what ends the search round a loop.
template <class Goal>
class GoalQueue {
 public:
  explicit GoalQueue(std::size_t states) : has_goals_(states), latest_(states) {}

  void clear() {
    has_goals_.clear();
    entries_.clear();
    next_ = 0;
  }

  void push(Goal&& goal) {
    std::uint32_t& latest = latest_[goal.state];
    if (has_goals_.insert(goal.state)) latest = none;
    for (std::uint32_t other = latest; other != none; other = entries_[other].previous_in_state) {
      if (goal.implies(entries_[other].goal)) return;
    }
    entries_.emplace_back(std::move(goal), latest);
    latest = static_cast<std::uint32_t>(entries_.size() - 1);
  }

  // Moves on to the next goal, if there is one.
  bool advance() { return next_++ < entries_.size(); }
  // The reference lasts until the next `push`.
  const Goal& current() const { return entries_[next_ - 1].goal; }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  struct Entry {
    Entry(Goal&& goal, std::uint32_t previous)
        : goal(std::move(goal)), previous_in_state(previous) {}

    Goal goal;
    std::uint32_t previous_in_state;
  };

  Visited has_goals_;
  std::vector<std::uint32_t> latest_;
  std::vector<Entry> entries_;
  std::size_t next_ = 0;
};

}  // namespace fractran::ir
