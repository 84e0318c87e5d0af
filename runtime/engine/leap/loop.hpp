// The shapes of loops. A shape says which edges and inner loops make up a pass; how often the inner
// loops turn is left to parameters, so one shape serves every entry into the loop.
#pragma once

#include <map>
#include <span>

#include "runtime/engine/leap/flat_loop.hpp"
#include "runtime/engine/symbols.hpp"

namespace fractran {

using Parameters = std::span<const Integer>;

// The parameters of a loop are those of its body's first pass, then (if it grows) what each pass
// adds to them, then its number of passes. An edge has none.
struct Loop {
  Symbol symbol = 0;
  std::vector<Symbol> body;
  EdgeId first_edge = 0;
  bool grows = false;
  std::size_t body_parameters = 0;
  // The highest degree that a register can have as a polynomial in the number of passes.
  std::size_t degree = 1;
  std::size_t depth = 1;
  // All that the body tests or changes, the clock included, in rising order.
  std::vector<RegisterId> registers;
  std::optional<FlatLoop> flat;

  bool is_remembered = false;
  std::uint32_t failures = 0;
  std::uint32_t attempts_to_skip = 0;

  std::size_t parameters() const { return (grows ? 2 : 1) * body_parameters + 1; }
};

class LoopTable {
 public:
  explicit LoopTable(const StateGraph& graph) : graph_(graph) {}

  // Null if the shape is too complex to be worth proving. References stay valid until `clear`.
  Loop* intern(std::span<const Symbol> body, bool grows);
  // A steady loop with its parameters fixed, which then counts as flat. It is new if it has no
  // `flat` yet.
  Loop& freeze(const Loop& loop, Parameters parameters);
  const Loop& operator[](Symbol symbol) const { return *loops_[loop_index_of(symbol)]; }

  // The guards under which `edge` is the one chosen at its node, and leaves no watched power.
  const Guards& guards_of(EdgeId edge) {
    const bool is_known = edge < edge_guards_.size() && edge_guards_[edge];
    return is_known ? *edge_guards_[edge] : make_guards(edge);
  }

  // The degree of a pass's guards and effect, given the degree of each of its parameters.
  std::size_t degree_of_pass(const Loop& loop, std::span<const std::size_t> degrees) const;
  std::vector<std::size_t> rules_of(const Loop& loop) const;

  // Whether the table has reached the memory that it may use.
  bool is_full() const;
  void clear();

 private:
  const Guards& make_guards(EdgeId edge);
  void collect_registers(Loop& loop);

  const StateGraph& graph_;
  std::vector<std::unique_ptr<Loop>> loops_;
  std::map<std::pair<std::vector<Symbol>, bool>, Loop*> by_shape_;
  std::map<std::pair<Symbol, std::vector<Integer>>, Loop*> frozen_;
  std::vector<std::optional<Guards>> edge_guards_;
  std::size_t size_ = 0;
};

}  // namespace fractran
