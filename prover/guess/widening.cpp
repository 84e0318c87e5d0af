#include "prover/guess/widening.hpp"

#include <map>
#include <random>
#include <set>

#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_links = 80;
constexpr std::size_t work_for_cones = 2000;
constexpr std::size_t work_for_test = 3000;
constexpr std::size_t tests_of_region = 14;

class Widening {
 public:
  Widening(const Comparison& comparison, std::size_t depth, Budget& budget)
      : comparison_(comparison), depth_(depth), budget_(budget) {}

  std::optional<std::vector<Link>> search(const std::vector<Cone>& starts) {
    Simulation simulation(comparison_, links_, depth_, budget_,
                          [&](const std::vector<Meeting>& meetings) {
                            return widen_for(meetings) || add_for(meetings);
                          });
    if (!simulation.closes(starts)) return std::nullopt;
    while (!changed_.empty()) {
      const Link link = links_[changed_.extract(changed_.begin()).value()];
      if (!simulation.closes(link.region.cones(budget_), link.places)) return std::nullopt;
    }
    return std::move(links_);
  }

 private:
  bool widen_for(const std::vector<Meeting>& meetings) {
    for (const auto& [places, cone] : meetings) {
      for (std::size_t i = 0; i < links_.size(); ++i) {
        if (links_[i].places != places) continue;
        Region wider = links_[i].region;
        wider.include(cone);
        if (!seems_right(wider)) continue;
        links_[i].region = std::move(wider);
        changed_.insert(i);
        return true;
      }
    }
    return false;
  }

  bool add_for(const std::vector<Meeting>& meetings) {
    const auto right = std::ranges::find_if(
        meetings, [&](const Meeting& meeting) { return seems_right(Region(meeting.cone)); });
    if (right == meetings.end() || links_.size() == most_links) return false;
    changed_.insert(links_.size());
    links_.push_back({right->places, Region(right->cone)});
    return true;
  }

  bool seems_right(const Region& region) {
    const auto [known, is_new] = verdicts_.try_emplace(region);
    if (is_new) known->second = passes_tests(region);
    return known->second;
  }

  bool passes_tests(const Region& region) {
    std::vector<Cone> cones;
    Budget for_cones(work_for_cones);
    try {
      cones = region.cones(for_cones);
    } catch (const GiveUp&) {
      cones.clear();
    }
    budget_.spend(work_for_cones - for_cones.left() + 20);
    for (std::size_t test = 0; test < tests_of_region && !cones.empty(); ++test) {
      // The first cones are the widest.
      const Cone& cone = cones[generator_() % std::min(cones.size(), test + 1)];
      Vector point = cone.base;
      for (const Vector& period : cone.periods)
        add_multiple(point, period, static_cast<std::int64_t>(generator_() % (3 + test)));
      const std::optional<bool> agree = agree_from(comparison_, point, work_for_test);
      budget_.spend(agree ? work_for_test / 10 : work_for_test);
      if (agree == false) return false;
    }
    return !cones.empty();
  }

  const Comparison& comparison_;
  std::size_t depth_;
  Budget& budget_;
  std::vector<Link> links_;
  std::set<std::size_t> changed_;
  std::map<Region, bool> verdicts_;
  std::minstd_rand generator_;
};

}  // namespace

bool prove_by_simulation(const Comparison& comparison, const std::vector<Cone>& starts,
                         std::size_t work) {
  for (const std::size_t depth : {3U, 6U}) {
    try {
      Budget budget(work / 2);
      const auto links = Widening(comparison, depth, budget).search(starts);
      Budget afresh(work);
      if (links && Simulation(comparison, *links, depth, afresh).is_proof(starts))
        return true;
    } catch (const GiveUp&) {
      continue;
    }
  }
  return false;
}

}  // namespace fractran::prover
