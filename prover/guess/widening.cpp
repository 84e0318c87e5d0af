#include "prover/guess/widening.hpp"

#include <map>
#include <random>
#include <set>

#include "prover/symbolic/rational_polynomial.hpp"

namespace fractran::prover {
namespace {

constexpr std::size_t most_links = 400;
constexpr std::size_t work_for_cones = 5000;
constexpr std::size_t work_for_test = 3000;
// A region is tested until so many runs have ended. If too few do, it is taken to be wrong.
constexpr std::size_t ample_tests = 12;
constexpr std::size_t fewest_tests = 4;
constexpr std::size_t most_tries = 24;

class Widening {
 public:
  Widening(const Pairing& pairing, std::size_t depth, Budget& budget)
      : pairing_(pairing), depth_(depth), budget_(budget) {}

  std::optional<std::vector<Link>> search(const std::vector<Cone>& starts) {
    Simulation simulation(pairing_, links_, depth_, budget_,
                          [&](const std::vector<Meeting>& meetings) {
                            return widen_for(meetings) || add_for(meetings);
                          });
    while (simulation.closes(starts)) {
      if (close_links(simulation)) return std::move(links_);
      if (!learn_from(simulation.open_from().value())) break;
      links_.clear();
      changed_.clear();
    }
    return std::nullopt;
  }

 private:
  bool close_links(Simulation& simulation) {
    while (!changed_.empty()) {
      const Link link = links_[changed_.extract(changed_.begin()).value()];
      if (!simulation.closes(link.region.cones(budget_), link.places)) return false;
    }
    return true;
  }

  // Returns whether the lists differ from one of these states, so that a link had grown too wide.
  bool learn_from(const Cone& open) {
    Vector point = open.base;
    for (std::size_t next = 0;; add_multiple(point, open.periods[next++], 1)) {
      budget_.spend(work_for_test);
      if (agree_from(pairing_, point, work_for_test) == false) break;
      if (next == open.periods.size()) return false;
    }
    wrong_states_.push_back({std::move(point)});
    return true;
  }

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
    if (std::ranges::any_of(wrong_states_, [&](const Cone& state) { return region.holds(state); }))
      return false;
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
    std::size_t passed = 0;
    for (std::size_t tries = 0; tries < most_tries && passed < ample_tests && !cones.empty();
         ++tries) {
      // The first cones are the widest.
      const Cone& cone = cones[generator_() % std::min(cones.size(), tries + 1)];
      Vector point = cone.base;
      for (const Vector& period : cone.periods) {
        const std::size_t ceiling = 2 + generator_() % (1 + 2 * passed);
        add_multiple(point, period, static_cast<std::int64_t>(generator_() % ceiling));
      }
      const std::optional<bool> agree = agree_from(pairing_, point, work_for_test);
      budget_.spend(agree ? work_for_test / 10 : work_for_test);
      if (agree == false) return false;
      if (agree) ++passed;
    }
    return passed >= fewest_tests;
  }

  const Pairing& pairing_;
  std::size_t depth_;
  Budget& budget_;
  std::vector<Link> links_;
  std::set<std::size_t> changed_;
  std::map<Region, bool> verdicts_;
  std::vector<Cone> wrong_states_;
  std::minstd_rand generator_;
};

}  // namespace

bool prove_by_simulation(const Pairing& pairing, const std::vector<Cone>& starts,
                         std::size_t work) {
  for (const std::size_t depth : {3U, 6U}) {
    try {
      Budget budget(work / 2);
      const auto links = Widening(pairing, depth, budget).search(starts);
      Budget afresh(work);
      if (links && Simulation(pairing, *links, depth, afresh).is_proof(starts)) return true;
    } catch (const GiveUp&) {
      continue;
    }
  }
  return false;
}

}  // namespace fractran::prover
