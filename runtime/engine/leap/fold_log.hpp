// Notes where loops were taken whole, for those who show a run.
#pragma once

#include "runtime/engine/engine.hpp"

namespace fractran {

// Follows the history entry by entry.
class FoldLog {
 public:
  void add_entry(const Integer& first_step) { entry_starts_.push_back(first_step); }

  // The last `entries` entries became one loop, which ended at `last_step`.
  void add_fold(std::size_t entries, const Integer& last_step, const Integer& passes,
                std::vector<std::size_t> rules) {
    entry_starts_.resize(entry_starts_.size() - entries + 1);
    const Integer& first_step = entry_starts_.back();
    while (!folds_.empty() && folds_.back().first_step >= first_step) folds_.pop_back();
    folds_.push_back({first_step, last_step - first_step, passes, std::move(rules)});
  }

  // The history is cleared with it, so that no later loop reaches back past this point.
  std::vector<Fold> take() {
    entry_starts_.clear();
    return std::exchange(folds_, {});
  }

 private:
  std::vector<Integer> entry_starts_;
  std::vector<Fold> folds_;
};

}  // namespace fractran
