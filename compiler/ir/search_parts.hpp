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

  Budget(std::size_t states, std::size_t work_per_edge)
      : each_(std::clamp(shared / states, least, most)), work_per_edge_(work_per_edge) {}

  void begin_question() {
    earlier_work_ = work() + 1;
    left_ = each_;
  }
  // Returns false if the question may follow no further edge.
  bool spend() {
    if (left_ == 0) return false;
    --left_;
    return true;
  }

  // 1 in the largest programs, and 16 in small ones.
  std::size_t generosity() const { return each_ / least; }
  std::size_t work() const { return earlier_work_ + work_per_edge_ * (each_ - left_); }

 private:
  // A pass asks about once a state, so sharing this among the states bounds the time of a pass.
  static constexpr std::size_t shared = 1U << 19U;
  // Enough to see across the few states of one operator, however large the program is.
  static constexpr std::size_t least = 24;

  std::size_t each_;
  std::size_t work_per_edge_;
  std::size_t left_ = each_;
  std::size_t earlier_work_ = 0;
};

// In the measure of work, a step backwards counts double.
inline constexpr std::size_t forward_step = 1;
inline constexpr std::size_t backward_step = 2;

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

// What a backward search asks for. The greater the amounts, the more it asks.
struct Demand {
  Amounts amounts;
  // How often the search has traded what an edge gives for what it takes.
  std::uint32_t conversions;
};

// A demand on a state. Many goals have the same one.
struct Goal {
  const Demand* demand;
  StateId state;
  // Where the queue has the state's goal before this one.
  std::uint32_t previous;
};

// The goals of one question, first in and first out. A goal that covers another in its state is
// ruled out along with that, so it is not queued. That is what ends the search round a loop.
class GoalQueue {
 public:
  GoalQueue(std::size_t states, const AmountPool& pool) : pool_(pool), latest_(states) {}

  void clear() { demand_count_ = count_ = 0; }
  // It grows as they are pushed, and none moves.
  std::size_t size() const { return count_; }
  const Goal& operator[](std::size_t place) const { return goals_[place]; }

  void push(StateId state, const Demand& demand) {
    FRACTRAN_ASSERT(demand_count_ < demands_.size(), "each demand but the first is paid for");
    hand_on(state, &(demands_[demand_count_++] = demand));
  }

  // Pushes the demand of a goal in the queue for another state. Most of -O1 is spent here.
  [[gnu::always_inline]] void hand_on(StateId state, const Demand* demand) {
    std::uint32_t& latest = latest_[state];
    const bool has_goals = latest < count_ && goals_[latest].state == state;
    if (has_goals && covers_any(demand, latest)) return;
    FRACTRAN_ASSERT(count_ < goals_.size(), "each goal but the first is paid for");
    goals_[count_] = {demand, state, has_goals ? latest : none};
    latest = static_cast<std::uint32_t>(count_++);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  [[gnu::always_inline]] bool covers_any(const Demand* demand, std::uint32_t latest) const {
    for (std::uint32_t place = latest; place != none; place = goals_[place].previous) {
      const Demand* other = goals_[place].demand;
      if (other == demand || pool_.covers(demand->amounts, other->amounts)) return true;
    }
    return false;
  }

  const AmountPool& pool_;
  // Where each state's last goal is. It is left over from an earlier question unless the goal
  // there names the state, so clearing need not touch these.
  std::vector<std::uint32_t> latest_;
  std::array<Demand, Budget::most + 1> demands_;
  std::array<Goal, Budget::most + 1> goals_;
  std::size_t demand_count_ = 0;
  std::size_t count_ = 0;
};

// Takes the registers that the edge's effect overwrites out of `amounts`.
inline Amounts without_overwritten(AmountPool& pool, Amounts amounts, const Edge& edge) {
  if (!edge.effect || !edge.effect->overwrites()) return amounts;
  amounts = pool.without(amounts, edge.effect->reg);
  return edge.effect->index ? pool.without(amounts, *edge.effect->index) : amounts;
}

}  // namespace fractran::ir
