// The loops that are known, by the edge that each begins with.
#pragma once

#include "runtime/engine/cruise/formula_loop.hpp"

namespace fractran::cruise {

class LoopBook {
 public:
  // An index into `loops`. It stays valid until `clear`, even if the loop is no longer tried.
  using Index = std::size_t;

  const FormulaLoops& loops() const { return loops_; }
  // In the order to try them, which has an outer loop before those inside it.
  const std::vector<Index>& starting_at(EdgeId edge) const;

  // The length counts the edges of a pass, and those of each inner loop once.
  void add(std::unique_ptr<FormulaLoop> loop, std::size_t length);
  std::size_t length_of(Index index) const { return lengths_[index]; }
  // Takes a loop, and stops offering it if it has failed far more often than it has paid.
  PassesTaken take(Index index, const StepLimit& limit);
  // The edges whose loops have changed since the last call.
  std::vector<EdgeId> take_news() { return std::exchange(news_, {}); }
  bool has_news() const { return !news_.empty(); }

  void clear() { *this = {}; }

 private:
  FormulaLoops loops_;
  std::vector<std::size_t> lengths_;
  std::vector<std::int64_t> credit_;
  std::unordered_map<EdgeId, std::vector<Index>> by_first_edge_;
  // Whether an edge is among those. Most are not, and this is quicker to look up.
  std::vector<bool> is_first_edge_;
  std::vector<EdgeId> news_;
};

}  // namespace fractran::cruise
