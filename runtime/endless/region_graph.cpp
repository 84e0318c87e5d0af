#include "runtime/endless/region_graph.hpp"

#include <algorithm>
#include <map>

namespace fractran::endless {
namespace {

bool is_fine_enough(const Grain& grain, const std::vector<Rule>& rules, std::size_t width) {
  const auto is_in_range = [](const Integer& value, int low) {
    return value >= low && value <= largest_amount;
  };
  const auto suits = [&](const Rule& rule) {
    return std::ranges::all_of(
               rule.needs,
               [&](const Term& need) { return need.amount <= grain.thresholds[need.reg]; }) &&
           std::ranges::all_of(rule.change, [&](const Term& term) {
             return is_in_range(term.amount, -largest_amount);
           });
  };
  return grain.thresholds.size() == width && is_in_range(grain.modulus, 1) &&
         std::ranges::all_of(grain.thresholds, [&](int value) { return is_in_range(value, 0); }) &&
         std::ranges::all_of(rules, suits);
}

class GraphBuilder {
 public:
  GraphBuilder(const std::vector<Rule>& rules, const Grain& grain, std::size_t most_moves)
      : rules_(rules), grain_(grain), most_moves_(most_moves) {}

  std::optional<RegionGraph> build(const Registers& state) {
    region_of(state);
    for (std::size_t from = 0; from < graph_.regions.size(); ++from) {
      const Region region = graph_.regions[from];
      const auto rule = std::ranges::find_if(rules_, [&](const Rule& candidate) {
        return std::ranges::all_of(
            candidate.needs, [&](const Term& need) { return region[need.reg] >= need.amount; });
      });
      graph_.ends_run.push_back(rule == rules_.end() || rule->pauses);
      if (graph_.ends_run.back()) continue;
      Move move{from, 0, static_cast<std::size_t>(rule - rules_.begin()), region, {}};
      for (std::size_t reg = 0; reg < region.size(); ++reg)
        move.is_free.push_back(region[reg] >= grain_.thresholds[reg]);
      split(std::move(move), 0);
      if (graph_.moves.size() > most_moves_) return std::nullopt;
    }
    return std::move(graph_);
  }

 private:
  std::size_t region_of(const Registers& values) {
    Region region;
    for (std::size_t reg = 0; reg < values.size(); ++reg) {
      const Integer excess = monus(values[reg], grain_.thresholds[reg]);
      region.push_back(static_cast<int>((values[reg] - excess + excess % grain_.modulus).word()));
    }
    const auto [entry, is_new] = numbers_.try_emplace(region, graph_.regions.size());
    if (is_new) graph_.regions.push_back(std::move(region));
    return entry->second;
  }

  // Each value from which a free register would fall below its threshold is a move of its own.
  void split(Move move, std::size_t first_term) {
    const Terms& change = rules_[move.rule].change;
    for (std::size_t index = first_term; index < change.size(); ++index) {
      const auto& [reg, amount] = change.begin()[static_cast<std::ptrdiff_t>(index)];
      while (move.is_free[reg] && move.least[reg] + amount < grain_.thresholds[reg] &&
             graph_.moves.size() <= most_moves_) {
        Move exact = move;
        exact.is_free[reg] = false;
        split(std::move(exact), index + 1);
        move.least[reg] += grain_.modulus;
      }
    }
    Registers after(move.least.begin(), move.least.end());
    for (const auto& [reg, amount] : change) after[reg] += amount;
    move.to = region_of(after);
    graph_.moves.push_back(std::move(move));
  }

  const std::vector<Rule>& rules_;
  const Grain& grain_;
  std::size_t most_moves_;
  RegionGraph graph_;
  std::map<Region, std::size_t> numbers_;
};

}  // namespace

std::vector<bool> RegionGraph::reachable(const std::vector<bool>& is_cut) const {
  std::vector<bool> is_reached(regions.size());
  is_reached.front() = true;
  for (std::vector<std::size_t> pending{0}; !pending.empty();) {
    const std::size_t from = pending.back();
    pending.pop_back();
    for (auto move = std::ranges::lower_bound(moves, from, {}, &Move::from);
         move != moves.end() && move->from == from; ++move) {
      if (is_cut[static_cast<std::size_t>(move - moves.begin())] || is_reached[move->to]) continue;
      is_reached[move->to] = true;
      pending.push_back(move->to);
    }
  }
  return is_reached;
}

std::optional<RegionGraph> build_graph(const std::vector<Rule>& rules, const Registers& state,
                                       const Grain& grain, std::size_t most_moves) {
  if (!is_fine_enough(grain, rules, state.size())) return std::nullopt;
  return GraphBuilder(rules, grain, most_moves).build(state);
}

}  // namespace fractran::endless
