// A stretch of a run, written as edges and whole loops, and the search for repetition in it.
#pragma once

#include <span>

#include "runtime/engine/state_graph.hpp"

namespace fractran {

// An edge or a loop: edges are the even numbers, and loops the odd ones.
using Symbol = std::uint32_t;

inline Symbol edge_symbol(EdgeId edge) { return 2 * edge; }
inline Symbol loop_symbol(std::size_t index) { return static_cast<Symbol>(2 * index + 1); }
inline bool is_loop(Symbol symbol) { return symbol % 2 == 1; }
inline EdgeId edge_of(Symbol symbol) { return symbol / 2; }
inline std::size_t loop_index_of(Symbol symbol) { return symbol / 2; }

// The end of a stretch repeats every `period` symbols, for `length` symbols in all.
struct Repetition {
  std::size_t period;
  std::size_t length;
};

// The repetitions of at least two passes, shortest first.
std::vector<Repetition> repetitions_at_end(std::span<const Symbol> symbols);

}  // namespace fractran
