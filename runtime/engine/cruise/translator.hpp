// Turns the edges of a state graph, and the loops that begin with them, into linked operations.
// Each edge is translated once the run has come to it a few times.
#pragma once

#include <deque>

#include "runtime/engine/cruise/operation.hpp"

namespace fractran::cruise {

class Translator {
 public:
  Translator(StateGraph& graph, const LoopBook& book) : graph_(graph), book_(book) {}

  // Where to go on when no earlier edge of the node applies. Its address is stable until `clear`.
  const Operation& entry(EdgeId edge) { return entry_of(edge); }
  // Declines the first few times.
  bool translate(EdgeId edge);
  // Has the edge translated again. This may clear all.
  void invalidate(EdgeId edge);
  // Whether so much was translated again that it is time to clear.
  bool is_cluttered() const;
  void clear();

 private:
  // Unconditional edges in a row, as one.
  struct Chain {
    Terms change;
    std::uint64_t steps = 0;
    EdgeId next;
  };
  struct WordLoop;

  Operation blank(EdgeId edge, Operation::Kind kind = Operation::Kind::step);
  Operation& add(EdgeId edge, Operation::Kind kind = Operation::Kind::step);
  Operation& entry_of(EdgeId edge);
  Operation& add_jump(const Operation& then);
  Operation& add_test(RegisterId reg, const Integer& need, Operation& then,
                      const Operation& otherwise);
  Operation& add_needs(EdgeId edge, Operation& then);
  Operation& add_edge(EdgeId edge);
  Operation& add_loop(LoopBook::Index index, const Operation& otherwise);
  Operation* add_drain(EdgeId edge);
  Operation& add_counting(const WordLoop& loop, EdgeId edge, const Terms& once);
  std::optional<WordLoop> as_word_loop(const FormulaLoop& loop) const;
  bool is_known_below(EdgeId edge, RegisterId reg, const Integer& bound) const;
  bool wakes_earlier_edges(const FormulaLoop& loop) const;
  bool runs_unattended(EdgeId edge) const;
  Chain extended(Chain chain, std::size_t room, const Terms& beside = {}) const;

  StateGraph& graph_;
  const LoopBook& book_;
  std::deque<Operation> operations_;
  Operation* vacant_ = nullptr;
  std::vector<Operation*> entries_;
  std::vector<std::uint8_t> visits_;
};

}  // namespace fractran::cruise
