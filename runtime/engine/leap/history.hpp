// The recent past of a run, as edges and loops with their parameters. It is bounded in size.
#pragma once

#include "runtime/engine/leap/loop.hpp"

namespace fractran {

class History {
 public:
  std::size_t size() const { return symbols_.size(); }
  Symbol last() const { return symbols_.back(); }
  std::span<const Symbol> tail(std::size_t length) const {
    return std::span(symbols_).last(length);
  }

  void push_edge(EdgeId edge) { push(edge_symbol(edge)); }
  void push_flat(const Loop& loop, Integer passes) {
    push(loop.symbol);
    add_parameter(std::move(passes));
  }
  // Replaces the last `seen` passes of `loop` with one entry of `passes` passes.
  void fold(const Loop& loop, std::size_t seen, Parameters slopes, Integer passes);

  // Whether the last `passes` passes all have the shape of `loop`.
  bool ends_with(const Loop& loop, std::size_t passes) const {
    if (symbols_.size() < passes * loop.body.size()) return false;
    auto symbol = symbols_.rbegin();
    for (std::size_t pass = 0; pass < passes; ++pass) {
      for (auto expected = loop.body.rbegin(); expected != loop.body.rend(); ++expected) {
        if (*symbol++ != *expected) return false;
      }
    }
    return true;
  }
  // The parameters of a pass of `period` entries, counted back from the last, which is 0.
  Parameters parameters(std::size_t period, std::size_t passes_ago) const;

  std::vector<Repetition> repetitions(std::size_t window) const {
    return repetitions_at_end(tail(std::min(window, size())));
  }

  // Forgets the older half when the history has outgrown its bounds.
  void trim();
  void clear();

 private:
  void push(Symbol symbol) {
    symbols_.push_back(symbol);
    first_parameter_.push_back(static_cast<std::uint32_t>(parameters_.size()));
  }
  void add_parameter(Integer value) {
    limbs_ += value.limbs();
    parameters_.push_back(std::move(value));
  }

  std::vector<Symbol> symbols_;
  std::vector<std::uint32_t> first_parameter_;
  std::vector<Integer> parameters_;
  std::size_t limbs_ = 0;
};

}  // namespace fractran
