// Turns a state graph into linked blocks, edge by edge, once the run has come to each a few times.
//
// An edge has a block for each way to go on from it: the loops that begin there, outermost first,
// and then the edge alone. Each leaves to the next if it does not apply. A block goes on through
// the edges and drains that follow for as long as their tests are settled. It also goes past an
// edge that the run has never taken, such as a fault, and is translated again if the run takes it.
#pragma once

#include "runtime/engine/cruise/block_builder.hpp"
#include "runtime/engine/cruise/block_pool.hpp"
#include "runtime/engine/cruise/drain.hpp"
#include "runtime/engine/cruise/list_table.hpp"

namespace fractran::cruise {

class Translator {
 public:
  // Without a book, no loop is taken whole.
  Translator(const StateGraph& graph, const LoopBook* book, BlockPool& pool);

  static constexpr std::size_t most_moves_in_block = 32;

  // Counts a visit, and returns whether the edge has had enough of them to be translated.
  bool visit(EdgeId edge) {
    if (edge >= visits_.size()) visits_.resize(graph_.edge_count());
    if (visits_[edge] >= visits_untranslated_) return true;
    ++visits_[edge];
    return false;
  }
  // Where to go on when no earlier edge of the node applies. Its address is stable until `clear`.
  Block& entry(EdgeId edge);
  // Has the edge translated again.
  void invalidate(EdgeId edge);
  // The same, and for every block that goes through the edge.
  void invalidate_through(EdgeId edge);
  // Whether so much was translated again that it is time to clear.
  bool is_cluttered() const;
  void clear();

  const LeapCounts& counts() const { return counts_; }

 private:
  // What a block does first. It returns the edge at which to go on.
  using Opening = std::function<EdgeId(BlockBuilder&, Block& outdated)>;

  Block& block_of(EdgeId edge);
  Block* add_arithmetic(EdgeId edge, BlockBuilder builder, Block& then);
  Block& translate(EdgeId edge);
  Block& add_dispatch(EdgeId first_edge, Block& first);
  Block& add_edge(EdgeId edge);
  Block& add_after_needs(EdgeId edge, Block& then);
  Block* add_drain_block(EdgeId edge, const Drain& drain, Block* otherwise);
  Block& add_loop(LoopBook::Index index, Block& otherwise);
  Block* add_extended(EdgeId edge, const Opening& opening);
  std::optional<EdgeId> pass_over(BlockBuilder& builder, EdgeId edge, Block& outdated);
  void require_needs(BlockBuilder& builder, EdgeId edge);
  EdgeId apply(BlockBuilder& builder, EdgeId edge) const;
  std::optional<Drain> drain_of(EdgeId edge) const;
  std::span<const LoopBook::Index> loops_at(EdgeId edge) const;
  bool wakes_earlier_edges(const FormulaLoop& loop) const;
  bool runs_unattended(EdgeId edge) const;
  Integer least_outside_base(EdgeId edge) const;

  const StateGraph& graph_;
  const LoopBook* book_;
  BlockPool& pool_;
  // Both go by edge. The counts are apart, as most edges of a large array need nothing else.
  std::vector<Block*> entries_;
  std::vector<std::uint8_t> visits_;
  std::uint8_t visits_untranslated_;
  // For an edge, the edges whose blocks take it on their way.
  ListTable passers_;
  LeapCounts counts_;
};

}  // namespace fractran::cruise
