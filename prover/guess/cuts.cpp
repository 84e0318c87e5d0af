#include "prover/guess/cuts.hpp"

#include <numeric>

#include "prover/guess/likeness.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_pairs = 120;
constexpr std::size_t most_with_one_rule = 2;
constexpr std::size_t lopsided_ratio = 4;
constexpr std::size_t most_rated = 400;
// Where a site on one side is matched by two on the other.
constexpr std::size_t most_of_one_tally = 4;

// The sites that are passed equally often, and are not cut.
using Groups = std::map<Tally, std::vector<std::size_t>>;

// The lower the better, from the first field on.
struct Rating {
  // The dimensions that neither side accounts for alone, and those that one of them does not. A
  // list may well hold stale values.
  std::size_t conflict = 0;
  std::size_t mismatch = 0;
  // Runs in which one side gets to its cuts far more often than the other.
  std::size_t lopsided_runs = 0;
  // Nodes with too few samples for that to tell, and their variables that the other side lacks.
  std::size_t unmatched = 0;
  std::size_t unsure_nodes = 0;
  std::size_t sites = 0;
  std::ptrdiff_t minus_visits = 0;
  // Only where no visits can be counted.
  std::ptrdiff_t minus_rows = 0;
  std::size_t dimension = 0;
  // An earlier site of a source is less likely to lie behind a test that no sample fails.
  std::size_t last_site = 0;

  auto operator<=>(const Rating&) const = default;
};

Tally sum_of(Tally a, const Tally& b) {
  std::ranges::transform(a, b, a.begin(), std::plus());
  return a;
}

class CutFinder {
 public:
  CutFinder(Samples& samples, const Sites& so_far, std::size_t side)
      : samples_(samples),
        so_far_(so_far),
        side_(side),
        other_(samples.side_count() - 1 - side),
        tallies_(samples.tallies(so_far)) {}

  Suggestions find(const std::vector<std::size_t>& in_loop) {
    const Groups ours = groups_of(side_, in_loop);
    if (samples_.side_count() == 1) {
      for (const auto& [tally, sites] : ours) suggest({sites}, {});
    } else {
      match(ours);
    }
    std::ranges::stable_sort(rated_, {}, &std::pair<Rating, Sites>::first);
    Suggestions found;
    // Those that share a fraction tend to fail for one reason, so only so many are kept.
    std::map<std::size_t, std::size_t> uses;
    for (auto& [rating, sites] : rated_) {
      if (++uses[sites.front().back()] <= most_with_one_rule)
        found.best_first.push_back(std::move(sites));
    }
    found.is_convincing = !rated_.empty() && samples_.run_count() >= spare_rows &&
                          rated_[0].first.conflict == 0 && rated_[0].first.unsure_nodes == 0;
    return found;
  }

 private:
  using Choices = std::vector<std::vector<std::size_t>>;

  Groups groups_of(std::size_t side, const std::vector<std::size_t>& sites) const {
    Groups groups;
    for (const std::size_t site : sites) {
      if (std::ranges::count(so_far_[side], site) == 0)
        groups[tallies_[side][site]].push_back(site);
    }
    return groups;
  }

  Groups all_groups_of(std::size_t side) const {
    std::vector<std::size_t> sites(tallies_[side].size());
    std::iota(sites.begin(), sites.end(), 0);
    return groups_of(side, sites);
  }

  void match(const Groups& ours) {
    const Groups theirs = all_groups_of(other_);
    suggest_pairs(ours, theirs);
    suggest_shared_bodies(side_ == 0 ? ours : theirs, side_ == 0 ? theirs : ours);
    rate_suggestions();
    if (std::ranges::any_of(rated_, [](const auto& one) {
          return one.first.mismatch == 0 ||
                 (one.first.conflict == 0 && one.first.minus_visits == 0);
        }))
      return;
    // The first pass of a loop, or each arm of a branch, may have a site of its own on one side.
    const Groups all_ours = all_groups_of(side_);
    for (const auto& [tally, sites] : ours) {
      for (const auto& [second, more] : all_ours) {
        const auto same = theirs.find(sum_of(tally, second));
        if (same != theirs.end() && same->first != tally) suggest({sites, more}, {same->second});
      }
      for (auto first = theirs.begin(); first != theirs.end(); ++first) {
        for (auto second = std::next(first); second != theirs.end(); ++second) {
          if (first->first != tally && second->first != tally &&
              sum_of(first->first, second->first) == tally)
            suggest({sites}, {first->second, second->second});
        }
      }
    }
    rate_suggestions();
  }

  // Where no run ends, all sites are passed equally often, so there may be very many pairs.
  void suggest_pairs(const Groups& ours, const Groups& theirs) {
    std::vector<std::pair<double, Sites>> pairs;
    for (const auto& [tally, sites] : ours) {
      const auto same = theirs.find(tally);
      if (same == theirs.end()) continue;
      const std::vector<Glimpses> own = glimpses_of(samples_.tracer(side_), sites);
      const std::vector<Glimpses> other = glimpses_of(samples_.tracer(other_), same->second);
      for (std::size_t i = 0; i < own.size(); ++i) {
        DeadlineScope::check();
        for (std::size_t j = 0; j < other.size(); ++j) {
          Sites& more = pairs.emplace_back(-likeness(own[i], other[j]), so_far_).second;
          more[side_].push_back(sites[i]);
          more[other_].push_back(same->second[j]);
        }
      }
    }
    std::ranges::sort(pairs);
    pairs.resize(std::min(pairs.size(), most_pairs));
    for (auto& [unlikeness, sites] : pairs) suggested_.push_back(std::move(sites));
  }

  // A list may have one body for all the calls that the source's chart has expanded.
  void suggest_shared_bodies(const Groups& of_list, const Groups& of_source) {
    for (const auto& [tally, sites] : of_source) {
      for (const std::size_t site : sites) {
        const std::vector<std::size_t> copies = samples_.tracer(1).copies_of(site);
        Tally total(tally.size());
        for (const std::size_t copy : copies) total = sum_of(total, tallies_[1][copy]);
        const auto same = of_list.find(total);
        if (total == tally || same == of_list.end() || (side_ == 0 && site != copies.front()))
          continue;
        for (const std::size_t rule : same->second) {
          Sites& more = suggested_.emplace_back(so_far_);
          more[0].push_back(rule);
          std::ranges::copy(copies, std::back_inserter(more[1]));
        }
      }
    }
  }

  // One site from each of the choices.
  void suggest(const Choices& ours, const Choices& theirs) {
    std::vector<Sites> all{so_far_};
    for (const auto& [side, choices] : {std::pair(side_, &ours), std::pair(other_, &theirs)}) {
      for (const std::vector<std::size_t>& choice : *choices) {
        const std::vector<std::size_t> sites =
            simplest_of(side, choice, samples_.side_count() > 1 ? most_of_one_tally : most_pairs);
        for (const Sites& begun : std::exchange(all, {})) {
          for (const std::size_t site : sites) {
            if (std::ranges::count(begun[side], site) == 0)
              all.emplace_back(begun)[side].push_back(site);
          }
        }
      }
    }
    std::ranges::move(all, std::back_inserter(suggested_));
    if (samples_.side_count() == 1) rate_suggestions();
  }

  std::vector<std::size_t> simplest_of(std::size_t side, std::vector<std::size_t> sites,
                                       std::size_t most) {
    Tracer& tracer = samples_.tracer(side);
    tracer.prepare(sites);
    if (sites.size() <= most) return sites;
    std::map<std::size_t, std::size_t> dimensions;
    for (const std::size_t site : sites) {
      std::vector<Row> rows;
      for (std::size_t run = 0; run < tracer.runs().size() && rows.size() < most_rated; ++run) {
        for (const Visit* visit : tracer.visits(run, {site})) rows.push_back(visit->state);
      }
      // A site that is hardly ever passed says nothing.
      dimensions[site] = rows.size() < 2 ? SIZE_MAX : dimension_of(rows, 0, rows[0].size());
    }
    std::ranges::stable_sort(sites, {}, [&](std::size_t site) { return dimensions[site]; });
    sites.resize(most);
    return sites;
  }

  void rate_suggestions() {
    for (Sites& sites : std::exchange(suggested_, {})) {
      const std::optional<NodeSamples> nodes =
          rated_.size() < most_rated ? samples_.at(sites) : std::nullopt;
      if (nodes) rated_.emplace_back(rating_of(sites, *nodes), std::move(sites));
    }
  }

  Rating rating_of(const Sites& sites, const NodeSamples& nodes) {
    Rating rating{.sites = sites.front().size() + sites.back().size(),
                  .last_site = samples_.side_count() == 1 ? 0 : sites.back().back()};
    for (const std::size_t site : sites[side_]) {
      for (const std::size_t visits : tallies_[side_][site])
        rating.minus_visits -= static_cast<std::ptrdiff_t>(visits);
    }
    for (std::size_t run = 0; run < samples_.run_count(); ++run) {
      const std::size_t ours = samples_.tracer(side_).visits(run, sites[side_]).size();
      const std::size_t theirs = samples_.tracer(other_).visits(run, sites[other_]).size();
      if (std::max(ours, theirs) > lopsided_ratio * std::min(ours, theirs)) ++rating.lopsided_runs;
    }
    for (const auto& [node, rows] : nodes) {
      const std::size_t end = rows[0].size();
      const std::size_t middle = samples_.tracer(0).runs()[0].start.size();
      const std::size_t joint = dimension_of(rows, 0, end);
      rating.dimension += joint;
      rating.minus_rows -= rating.minus_visits == 0 ? std::ssize(rows) : 0;
      if (samples_.side_count() == 1) {
        rating.mismatch += joint;
        continue;
      }
      const std::array own{dimension_of(rows, 0, middle), dimension_of(rows, middle, end)};
      rating.conflict += joint - std::ranges::max(own);
      rating.mismatch += 2 * joint - own[0] - own[1];
      if (rows.size() >= joint + spare_rows) continue;
      ++rating.unsure_nodes;
      rating.unmatched += unmatched_in(rows, middle);
    }
    // What no sample reaches looks simple, and is the last resort.
    const auto is_new = [&](const auto& node) {
      return std::ranges::count(so_far_[side_], node.first[side_].site) == 0;
    };
    if (std::ranges::none_of(nodes, is_new)) rating.conflict = SIZE_MAX;
    return rating;
  }

  Samples& samples_;
  const Sites& so_far_;
  std::size_t side_;
  std::size_t other_;
  std::vector<std::vector<Tally>> tallies_;
  std::vector<Sites> suggested_;
  std::vector<std::pair<Rating, Sites>> rated_;
};

}  // namespace

Suggestions suggest_cuts(Samples& samples, const Sites& so_far, std::size_t side,
                         const std::vector<std::size_t>& in_loop) {
  return CutFinder(samples, so_far, side).find(in_loop);
}

}  // namespace fractran::prover
