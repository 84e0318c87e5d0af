// What the threads of a search have found so far.
#pragma once

#include <mutex>
#include <random>

#include "prover/walk/walk.hpp"

namespace fractran::prover {

// A list that has passed the tests.
struct Find {
  bool is_proved() const { return list == last_proved; }

  VectorList list;
  // The nearest of those that it was made from which is proved, perhaps itself.
  VectorList last_proved;
};

class Ledger {
 public:
  // Is told of each find that has fewer fractions than all before, or than all proved ones.
  using OnGain = std::function<void(const Find&)>;

  Ledger(const VectorList& original, std::span<const Example> examples, OnGain on_gain)
      : on_gain_(std::move(on_gain)),
        proved_(original),
        examples_(examples.begin(), examples.end()) {}

  // Keeps it if it is the best of its kind.
  void enter(const Find& find);
  // The same, but walks may begin from it whatever it is like.
  void enter_origin(const Find& find);
  // From now on walks have to pass it. The best unproved list goes if `fails_it`.
  void add_counterexample(Example example, const std::function<bool(const VectorList&)>& fails_it);

  VectorList best_proved() const;
  // Only if it is shorter than that.
  std::optional<VectorList> best_unproved() const;
  // It is quick.
  std::size_t gains() const { return gains_; }
  std::vector<Example> examples() const;
  bool has_origins() const;
  // Often one of the best. Nothing if no find is walkable.
  std::optional<Find> pick_origin(std::mt19937_64& generator) const;

 private:
  mutable std::mutex mutex_;
  OnGain on_gain_;
  VectorList proved_;
  std::optional<Find> unproved_;
  // The first lists, and the best proved one of each size.
  std::vector<Find> origins_;
  std::vector<Example> examples_;
  std::atomic<std::size_t> gains_ = 0;
};

}  // namespace fractran::prover
