#include "runtime/engine/cruise/translator.hpp"

#include "runtime/assert.hpp"
#include "runtime/engine/cruise/inline_loops.hpp"

namespace fractran::cruise {
namespace {

constexpr EdgeId shortest_row = 3;
constexpr EdgeId longest_row = 32;
constexpr std::size_t most_needs_tested = Arithmetic::most_temporaries / 2;

bool can_test(const Terms& needs) {
  return needs.size() <= most_needs_tested && std::ranges::all_of(needs, [](const Term& need) {
           return need.amount <= Sum::largest_number;
         });
}

bool may_pass_a_ceiling(const BlockBuilder& builder, const Drain& drain) {
  return std::ranges::any_of(drain.ceilings, [&](const Drain::Amount& ceiling) {
    return !builder.range_of(ceiling.reg).is_at_most(ceiling.amount);
  });
}

// Much of a large array's code runs a few times only, which is sooner done than translated.
std::uint8_t visits_untranslated(std::size_t blocks) {
  return blocks < (1U << 10U) ? 6 : blocks < (1U << 15U) ? 10 : 192;
}

}  // namespace

Translator::Translator(const StateGraph& graph, const LoopBook* book, BlockPool& pool)
    : graph_(graph), book_(book), pool_(pool), visits_untranslated_(visits_untranslated(0)) {}

Block& Translator::entry(EdgeId edge) {
  Block& home = block_of(edge);
  if (home.kind != Block::Kind::unknown) return home;
  if (edge < visits_.size()) visits_[edge] = UINT8_MAX;
  visits_untranslated_ = visits_untranslated(pool_.size());
  ++counts_.translations;
  // Nothing points to the first block, so it can move to where others expect it.
  Block& first = translate(edge);
  std::swap(home, first);
  std::swap(home.number, first.number);
  std::swap(home.code, first.code);
  pool_.note_change(home);
  return home;
}

void Translator::invalidate(EdgeId edge) {
  Block* block = edge < entries_.size() ? entries_[edge] : nullptr;
  if (block == nullptr || block->kind == Block::Kind::unknown) return;
  *block = {.edge = edge, .code = block->code, .number = block->number};
  pool_.note_change(*block);
}

void Translator::invalidate_through(EdgeId edge) {
  invalidate(edge);
  passers_.for_each(edge, [&](EdgeId passer) { invalidate(passer); });
  passers_.erase(edge);
}

bool Translator::is_cluttered() const {
  constexpr std::size_t spare_blocks = 1U << 14U;
  return pool_.size() > spare_blocks + 16 * graph_.edge_count();
}

void Translator::clear() {
  pool_.clear();
  entries_.clear();
  visits_.clear();
  visits_untranslated_ = visits_untranslated(0);
  passers_ = {};
}

Block& Translator::block_of(EdgeId edge) {
  if (edge >= entries_.size()) entries_.resize(graph_.edge_count());
  Block*& block = entries_[edge];
  if (block == nullptr) block = &pool_.add(edge, Block::Kind::unknown);
  return *block;
}

// Null if the block would be too large.
Block* Translator::add_arithmetic(EdgeId edge, BlockBuilder builder, Block& then) {
  std::optional<Arithmetic> arithmetic = std::move(builder).finish();
  if (!arithmetic) return nullptr;
  Block& block = pool_.add(edge, Block::Kind::arithmetic);
  block.arithmetic = std::move(*arithmetic);
  block.then = &then;
  pool_.note_change(block);
  return &block;
}

// The blocks are made from the last to the first, as each names the next.
Block& Translator::translate(EdgeId edge) {
  const std::optional<Drain> drain = drain_of(edge);
  const std::span<const LoopBook::Index> loops = loops_at(edge);
  // A drain whose ceilings are sure to hold always applies, so it needs nothing behind it.
  Block* first = drain && !may_pass_a_ceiling(BlockBuilder(graph_, edge), *drain)
                     ? add_drain_block(edge, *drain, nullptr)
                     : nullptr;
  auto loop = loops.rbegin();
  const auto is_inner = [&] {
    return drain && loop != loops.rend() && book_->length_of(*loop) <= drain->edges.size();
  };
  if (first != nullptr) {
    while (is_inner()) ++loop;
  } else {
    first = &add_edge(edge);
    while (is_inner()) first = &add_loop(*loop++, *first);
    if (Block* guarded = drain ? add_drain_block(edge, *drain, first) : nullptr) first = guarded;
  }
  while (loop != loops.rend()) first = &add_loop(*loop++, *first);
  return add_dispatch(edge, *first);
}

// A row of edges that test one register, as in an array's tree, is tested in one block. That goes
// straight to the edge that applies, and the blocks of those before it stay out of the way.
Block& Translator::add_dispatch(EdgeId first_edge, Block& first) {
  const auto is_in_row = [&](EdgeId edge) {
    const Terms& needs = graph_.needs(edge);
    return needs.size() == 1 && can_test(needs) &&
           needs.front().reg == graph_.needs(first_edge).front().reg;
  };
  EdgeId end = first_edge;
  while (end - first_edge < longest_row && is_in_row(end)) ++end;
  if (end - first_edge < shortest_row) return first;
  if (first_edge != graph_.first_edge_of(first_edge) && is_in_row(first_edge - 1)) return first;
  Block* dispatch = add_extended(first_edge, [&](BlockBuilder& builder, Block& /*outdated*/) {
    for (EdgeId edge = first_edge; edge < end; ++edge) {
      const auto& [reg, need] = graph_.needs(edge).front();
      builder.require_within(reg, {.high = need - 1}, edge == first_edge ? first : block_of(edge));
    }
    return end;
  });
  return dispatch != nullptr ? *dispatch : first;
}

Block& Translator::add_edge(EdgeId edge) {
  if (runs_unattended(edge)) {
    const Integer outside = least_outside_base(edge);
    Block* at_power = outside.is_positive() ? &pool_.add(edge, Block::Kind::attended) : nullptr;
    Block* block = add_extended(edge, [&](BlockBuilder& builder, Block& /*outdated*/) {
      require_needs(builder, edge);
      if (at_power != nullptr) builder.require_within(graph_.first_gauge(), {outside}, *at_power);
      return apply(builder, edge);
    });
    if (block != nullptr) return *block;
  }
  // Coming to an outdated block has to mean that the edge applies, or it would be in vain each
  // time.
  const bool awaits_link = graph_.edge(edge).next == StateGraph::none && !graph_.is_halt(edge) &&
                           can_test(graph_.needs(edge));
  if (awaits_link && graph_.needs(edge).size() == 1) {
    Block* block = add_extended(edge, [&](BlockBuilder& builder, Block& outdated) {
      const auto& [reg, need] = graph_.needs(edge).front();
      builder.require_within(reg, {.high = need - 1}, outdated);
      return edge + 1;
    });
    if (block != nullptr) return *block;
  }
  return add_after_needs(
      edge, pool_.add(edge, awaits_link ? Block::Kind::outdated : Block::Kind::attended));
}

// The edge's needs rule out most visits to a block that is dear, even if they are tested in part.
Block& Translator::add_after_needs(EdgeId edge, Block& then) {
  if (graph_.needs(edge).empty()) return then;
  BlockBuilder builder(graph_, edge);
  std::size_t tests = 0;
  for (const auto& [reg, need] : graph_.needs(edge)) {
    if (++tests > most_needs_tested) break;
    builder.require_within(reg, {std::min<Integer>(need, Sum::largest_number)}, block_of(edge + 1));
  }
  Block* tested = add_arithmetic(edge, std::move(builder), then);
  FRACTRAN_ASSERT(tested != nullptr, "so few and small tests fit a block");
  return *tested;
}

// `otherwise` may be null if the ceilings are sure to hold.
Block* Translator::add_drain_block(EdgeId edge, const Drain& drain, Block* otherwise) {
  return add_extended(edge, [&](BlockBuilder& builder, Block& /*outdated*/) {
    if (otherwise != nullptr) {
      require_needs(builder, edge);
      for (const auto& [reg, most] : drain.ceilings)
        builder.require_within(reg, {.high = most}, *otherwise);
    }
    add_drain(builder, drain, graph_);
    return edge + 1;
  });
}

Block& Translator::add_loop(LoopBook::Index index, Block& otherwise) {
  const FormulaLoop& loop = *book_->loops()[index];
  const EdgeId edge = loop.first_edge();
  Block& after = wakes_earlier_edges(loop) ? block_of(graph_.first_edge_of(edge)) : otherwise;
  Block& attempt = pool_.add(edge, Block::Kind::loop);
  attempt.loop = index;
  attempt.then = &after;
  attempt.declined = &otherwise;

  BlockBuilder builder(graph_, edge);
  require_needs(builder, edge);
  Block* inlined = add_steady_loop(builder, loop, otherwise, attempt)
                       ? add_arithmetic(edge, std::move(builder), after)
                       : nullptr;
  if (inlined == nullptr) return add_after_needs(edge, attempt);
  ++counts_.inlined;
  return *inlined;
}

// Numbers can grow too large on the way, and then a shorter block is tried.
Block* Translator::add_extended(EdgeId edge, const Opening& opening) {
  Block& outdated = pool_.add(edge, Block::Kind::outdated);
  for (std::size_t most_moves = most_moves_in_block; most_moves > 0; most_moves /= 2) {
    BlockBuilder builder(graph_, edge);
    EdgeId next = opening(builder, outdated);
    for (std::size_t moves = 1; moves < most_moves && next != edge && !builder.is_full(); ++moves) {
      const std::optional<EdgeId> further = pass_over(builder, next, outdated);
      if (!further) break;
      next = *further;
    }
    if (Block* block = add_arithmetic(edge, std::move(builder), block_of(next))) return block;
  }
  return nullptr;
}

// Adds what happens at an edge inside a block, and returns where to go on, if both are settled.
std::optional<EdgeId> Translator::pass_over(BlockBuilder& builder, EdgeId edge, Block& outdated) {
  const Term* open_need = nullptr;
  std::size_t open_needs = 0;
  for (const Term& need : graph_.needs(edge)) {
    const Range range = builder.range_of(need.reg);
    if (range.is_at_most(need.amount - 1)) return edge + 1;
    if (range.is_at_least(need.amount)) continue;
    open_need = &need;
    ++open_needs;
  }
  if (open_needs == 1 && graph_.edge(edge).next == StateGraph::none) {
    builder.require_within(open_need->reg, {.high = open_need->amount - 1}, outdated);
    return edge + 1;
  }

  const std::optional<Drain> drain = drain_of(edge);
  const std::span<const LoopBook::Index> loops = loops_at(edge);
  if (!loops.empty() && (!drain || book_->length_of(loops.front()) > drain->edges.size()))
    return std::nullopt;
  const bool is_settled =
      drain ? !may_pass_a_ceiling(builder, *drain)
            : open_needs == 0 && runs_unattended(edge) &&
                  (!graph_.edge(edge).watched ||
                   builder.range_of(graph_.first_gauge()).is_at_least(least_outside_base(edge)));
  if (!is_settled) return std::nullopt;
  if (book_ != nullptr) passers_.add(edge, outdated.edge);
  if (!drain) return apply(builder, edge);
  add_drain(builder, *drain, graph_);
  return edge + 1;
}

void Translator::require_needs(BlockBuilder& builder, EdgeId edge) {
  for (const Term& need : graph_.needs(edge))
    builder.require_within(need.reg, {need.amount}, block_of(edge + 1));
}

EdgeId Translator::apply(BlockBuilder& builder, EdgeId edge) const {
  const LinearForm once = LinearForm::of_constant(1);
  for (const Term& term : graph_.change(edge)) builder.add(term.reg, term.amount, once);
  builder.add(graph_.clock(), 1, once);
  return graph_.edge(edge).next;
}

std::optional<Drain> Translator::drain_of(EdgeId edge) const {
  return book_ != nullptr ? drain_at(graph_, edge) : std::nullopt;
}

std::span<const LoopBook::Index> Translator::loops_at(EdgeId edge) const {
  if (book_ == nullptr) return {};
  return book_->starting_at(edge);
}

bool Translator::wakes_earlier_edges(const FormulaLoop& loop) const {
  const auto may_rise = [&](const Term& need) {
    const auto change = loop.pass().changes.find(need.reg);
    return change != loop.pass().changes.end() && !(-change->second).is_plainly_natural();
  };
  for (EdgeId earlier = graph_.first_edge_of(loop.first_edge()); earlier < loop.first_edge();
       ++earlier) {
    if (std::ranges::any_of(graph_.needs(earlier), may_rise)) return true;
  }
  return false;
}

bool Translator::runs_unattended(EdgeId edge) const {
  return graph_.edge(edge).next != StateGraph::none && !graph_.pauses(edge);
}

// While N keeps a factor outside the watched base, it is no power of it. This is what the first
// gauge has to hold before the edge, for that to be so after it.
Integer Translator::least_outside_base(EdgeId edge) const {
  return graph_.edge(edge).watched ? 1 - graph_.change(edge)[graph_.first_gauge()] : 0;
}

}  // namespace fractran::cruise
