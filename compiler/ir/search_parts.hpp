// What the searches behind flow.hpp are built from. Each search owns its own.
#pragma once

#include <array>

#include "compiler/ir/amount_pool.hpp"
#include "compiler/ir/predecessors.hpp"
#include "runtime/assert.hpp"

namespace fractran::ir {

// How many edges one question may follow, and how much work all of them have been so far.
class Budget {
 public:
  // Enough to go several times round a program of the size that people compare by hand.
  static constexpr std::size_t most = 400;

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

// Something that a backward search asks of a state. The greater the amounts, the more it asks.
struct Goal {
  Amounts amounts;
  StateId state;
  // How often the search has traded what an edge gives for what it takes.
  std::uint32_t conversions;
};

// The goals of one question, first in and first out. A goal that covers another in its state is
// ruled out along with that, so it is not queued. That is what ends the search round a loop.
class GoalQueue {
 public:
  GoalQueue(std::size_t states, const AmountPool& pool) : pool_(pool), latest_(states) {}

  void clear() {
    before_first_ += count_;
    count_ = next_ = 0;
  }

  void push(const Goal& goal) {
    Number& latest = latest_[goal.state];
    for (Number other = latest; other > before_first_;) {
      const Entry& known = entries_[other - before_first_ - 1];
      if (pool_.covers(goal.amounts, known.goal.amounts)) return;
      other = known.previous_in_state;
    }
    FRACTRAN_ASSERT(count_ < entries_.size(), "each goal but the first is paid for");
    entries_[count_++] = {goal, latest};
    latest = before_first_ + count_;
  }

  // Null if there are no more. The goal lasts until the queue is cleared.
  const Goal* next() { return next_ < count_ ? &entries_[next_++].goal : nullptr; }

 private:
  // Goals are numbered from 1 through all questions, so clearing need not touch the states.
  using Number = std::uint64_t;
  struct Entry {
    Goal goal;
    Number previous_in_state;
  };

  const AmountPool& pool_;
  std::vector<Number> latest_;
  std::array<Entry, Budget::most + 1> entries_;
  Number before_first_ = 0;
  std::size_t count_ = 0;
  std::size_t next_ = 0;
};

// Takes the registers that the edge's effect overwrites out of `amounts`.
inline Amounts without_overwritten(AmountPool& pool, Amounts amounts, const Edge& edge) {
  if (!edge.effect || !edge.effect->overwrites()) return amounts;
  amounts = pool.without(amounts, edge.effect->reg);
  return edge.effect->index ? pool.without(amounts, *edge.effect->index) : amounts;
}

}  // namespace fractran::ir
