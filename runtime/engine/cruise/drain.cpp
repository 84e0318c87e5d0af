#include "runtime/engine/cruise/drain.hpp"

#include "runtime/assert.hpp"

namespace fractran::cruise {
namespace {

constexpr std::size_t longest_drain = 5;
// The edges that may stand before one of a drain, in its node.
constexpr EdgeId most_rivals = 32;
constexpr std::int64_t largest_drained_amount = std::int64_t{1} << 56;
// A ceiling may be lower than it has to be.
constexpr std::int64_t largest_ceiling = std::int64_t{1} << 59;

bool suits_a_drain(const Terms& terms) {
  return std::ranges::all_of(terms, [](const Term& term) {
    return term.amount.is_word() && std::abs(term.amount.word()) <= largest_drained_amount;
  });
}

Drain::Amount& amount_for(Drain::Amounts& amounts, RegisterId reg, std::int64_t if_new) {
  for (Drain::Amount& amount : amounts) {
    if (amount.reg == reg) return amount;
  }
  return amounts.emplace_back(Drain::Amount{reg, if_new});
}

// Follows the run from the least state in which the first edge applies. With more in the registers,
// each edge on that way still has what it needs, and the ceilings keep out those before it.
class DrainFinder {
 public:
  DrainFinder(const StateGraph& graph, EdgeId first)
      : graph_(graph), first_(first), needs_(graph.needs(first)) {}

  std::optional<Drain> find() && {
    if (needs_.empty() || !suits_a_drain(needs_)) return std::nullopt;
    for (std::optional<EdgeId> edge = first_; edge && follow(*edge);) {
      const EdgeId next = graph_.edge(*edge).next;
      if (graph_.edge(next).from == graph_.edge(first_).from) {
        return keeps_out_rivals() && repeats() ? std::optional(std::move(drain_)) : std::nullopt;
      }
      edge = choose(graph_.first_edge_of(next));
    }
    return std::nullopt;
  }

 private:
  std::int64_t least_of(RegisterId reg) const {
    for (const Term& need : needs_) {
      if (need.reg == reg) return need.amount.word();
    }
    return 0;
  }

  bool follow(EdgeId id) {
    const StateGraph::Edge& edge = graph_.edge(id);
    if (edge.next == StateGraph::none || edge.watched || drain_.edges.size() == longest_drain ||
        graph_.pauses(id) || !suits_a_drain(graph_.change(id)))
      return false;
    drain_.edges.push_back(id);
    for (const Term& term : graph_.change(id))
      amount_for(drain_.changes, term.reg, 0).amount += term.amount.word();
    return true;
  }

  std::optional<EdgeId> choose(EdgeId first_of_node) {
    const auto is_short = [&](const Term& need) {
      return least_of(need.reg) + drain_.change_of(need.reg) < need.amount;
    };
    for (EdgeId edge = first_of_node; edge <= first_of_node + most_rivals; ++edge) {
      const Terms& needs = graph_.needs(edge);
      const auto lacking = std::ranges::find_if(needs, is_short);
      if (lacking == needs.end()) return edge;
      keep_short(*lacking);
    }
    return std::nullopt;
  }

  void keep_short(const Term& need) {
    const std::int64_t bound = need.amount > largest_ceiling ? largest_ceiling : need.amount.word();
    const std::int64_t most = bound - 1 - drain_.change_of(need.reg);
    std::int64_t& ceiling = amount_for(drain_.ceilings, need.reg, most).amount;
    ceiling = std::min(ceiling, most);
  }

  // An earlier edge does not apply at the start, and only a gift can change that.
  bool keeps_out_rivals() {
    const auto rises = [&](const Term& need) { return drain_.change_of(need.reg) > 0; };
    const auto stays_short = [&](const Term& need) {
      return drain_.change_of(need.reg) == 0 && least_of(need.reg) < need.amount;
    };
    if (first_ - graph_.first_edge_of(first_) > most_rivals) return false;
    for (EdgeId rival = graph_.first_edge_of(first_); rival < first_; ++rival) {
      const Terms& needs = graph_.needs(rival);
      if (std::ranges::none_of(needs, rises)) continue;
      const auto lacking = std::ranges::find_if(needs, stays_short);
      if (lacking == needs.end()) return false;
      keep_short(*lacking);
    }
    return true;
  }

  bool repeats() const {
    bool ends = false;
    for (const auto& [reg, change] : drain_.changes) {
      if (change < 0 && least_of(reg) != -change) return false;
      ends = ends || change < 0;
    }
    return ends && std::ranges::all_of(drain_.ceilings, [&](const Drain::Amount& ceiling) {
             return drain_.change_of(ceiling.reg) == 0;
           });
  }

  const StateGraph& graph_;
  EdgeId first_;
  const Terms& needs_;
  Drain drain_;
};

}  // namespace

std::int64_t Drain::change_of(RegisterId reg) const {
  for (const Amount& change : changes) {
    if (change.reg == reg) return change.amount;
  }
  return 0;
}

Integer Drain::passes_from(const Registers& values) const {
  for (const auto& [reg, most] : ceilings) {
    if (values[reg] > most) return 0;
  }
  std::optional<Integer> fewest;
  for (const auto& [reg, change] : changes) {
    if (change >= 0) continue;
    Integer passes = values[reg] / -change;
    if (!fewest || passes < *fewest) fewest = std::move(passes);
  }
  FRACTRAN_ASSERT(fewest.has_value(), "some register of a drain falls");
  return std::move(*fewest);
}

void Drain::take(const Integer& passes, StateGraph& graph) const {
  for (const auto& [reg, change] : changes) graph.values()[reg].add_product(change, passes);
  graph.values()[graph.clock()].add_product(edges.size(), passes);
}

std::optional<Drain> drain_at(const StateGraph& graph, EdgeId first) {
  return DrainFinder(graph, first).find();
}

}  // namespace fractran::cruise
