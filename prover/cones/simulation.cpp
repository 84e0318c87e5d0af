#include "prover/cones/simulation.hpp"

#include <algorithm>

namespace fractran::prover {
namespace {

// Once the first list has halted, the second may be so many phases behind.
constexpr std::size_t most_phases_alone = 24;
constexpr std::size_t work_for_one_state = 200'000;

}  // namespace

bool HaltGoal::holds_in(const Cone& halts, std::size_t first_width) const {
  const auto is_first_clean = [&](const Vector& state) {
    return is_all_zero(slice(state, results, first_width - results));
  };
  const auto is_second_clean = [&](const Vector& state) {
    return is_all_zero(slice(state, first_width + results, halts.width() - first_width - results));
  };
  // Entries are natural, so a point is clean if its base and the periods that it uses are.
  const bool has_clean_points = is_first_clean(halts.base);
  const auto agrees = [&](const Vector& state) {
    if (slice(state, 0, results) != slice(state, first_width, results)) return false;
    if (rest == Rest::is_clean) return is_first_clean(state) && is_second_clean(state);
    return rest == Rest::is_free || !has_clean_points || !is_first_clean(state) ||
           is_second_clean(state);
  };
  return agrees(halts.base) && std::ranges::all_of(halts.periods, agrees);
}

std::optional<bool> agree_from(const Pairing& pairing, const Vector& state, std::size_t work) {
  // The second list may be the slower one.
  constexpr std::size_t leeway = 8;
  const std::size_t width = pairing.first.width();
  Arrival first = run_to_end(pairing.first, slice(state, 0, width), work);
  if (!first.stop.is_over()) return std::nullopt;
  if (first.stop.goes_wrong()) return pairing.may_go_wrong;
  const Arrival second =
      run_to_end(pairing.second, slice(state, width, state.size() - width), leeway * work);
  if (!second.stop.is_over()) return std::nullopt;
  first.cone.append(second.cone, 0, second.cone.width());
  return !second.stop.goes_wrong() && pairing.goal.holds_in(first.cone, width);
}

Simulation::Simulation(const Pairing& pairing, const std::vector<Link>& links, std::size_t depth,
                       Budget& budget, OnOpenWay on_open_way)
    : pairing_(pairing),
      links_(links),
      depth_(depth),
      budget_(budget),
      on_open_way_(std::move(on_open_way)) {}

bool Simulation::closes(const std::vector<Cone>& cones, const Places& places) {
  open_from_.reset();
  // The places are only hints, so both lists count as running, whatever they say.
  const Snapshot first{{Stop::Kind::pauses, places.first.place}, 0};
  const Snapshot second{{Stop::Kind::pauses, places.second.place}, pairing_.first.width()};
  return std::ranges::all_of(cones, [&](const Cone& cone) {
    return follow({cone, {first}, {second}});
  });
}

bool Simulation::is_proof(const std::vector<Cone>& starts) {
  return closes(starts) && std::ranges::all_of(links_, [&](const Link& link) {
           return closes(link.region.cones(budget_), link.places);
         });
}

bool Simulation::follow(const Way& way) {
  const Stop& first = way.first.back().stop;
  if (first.goes_wrong()) return pairing_.may_go_wrong;
  if (first.is_over()) return finish(way);
  for (std::size_t i = 1; i < way.first.size(); ++i) {
    for (const Snapshot& second : way.second) {
      if (is_held(way, way.first[i], second)) return true;
    }
  }
  if (way.second.size() < way.first.size() && !way.second.back().stop.is_over())
    return advance(way, false);
  if (way.first.size() <= depth_) return advance(way, true);
  Cone from = meeting_of(way, way.first.front(), way.second.front()).cone;
  from.tidy();
  if (from.periods.empty()) {
    if (const std::optional<bool> agree = agree_from(pairing_, from.base, work_for_one_state))
      return *agree;
  }
  return on_open_way_ && on_open_way_(meetings_on(way));
}

bool Simulation::advance(const Way& way, bool is_first) {
  const VectorList& list = is_first ? pairing_.first : pairing_.second;
  const std::size_t offset = way.cone.width();
  budget_.spend_on_copy(way.cone);
  Cone cone = way.cone;
  cone.append(cone, (is_first ? way.first : way.second).back().offset, list.width());
  for (Arrival& arrival : run_phase(list, offset, std::move(cone), budget_)) {
    Way longer{std::move(arrival.cone), way.first, way.second};
    (is_first ? longer.first : longer.second).push_back({arrival.stop, offset});
    if (follow(longer)) continue;
    if (!open_from_) open_from_ = meeting_of(longer, way.first.front(), way.second.front()).cone;
    return false;
  }
  return true;
}

bool Simulation::finish(const Way& way) {
  const Snapshot& second = way.second.back();
  if (!second.stop.is_over())
    return way.second.size() < depth_ + most_phases_alone && advance(way, false);
  return !second.stop.goes_wrong() &&
         pairing_.goal.holds_in(meeting_of(way, way.first.back(), second).cone,
                                pairing_.first.width());
}

bool Simulation::is_held(const Way& way, const Snapshot& first, const Snapshot& second) const {
  if (second.stop.goes_wrong()) return false;
  std::optional<Cone> cone;
  return std::ranges::any_of(links_, [&](const Link& link) {
    if (link.places != Places(first.stop, second.stop)) return false;
    budget_.spend(2);
    if (!cone) cone = meeting_of(way, first, second).cone;
    return link.region.holds(*cone);
  });
}

Meeting Simulation::meeting_of(const Way& way, const Snapshot& first,
                               const Snapshot& second) const {
  Cone cone = way.cone.part(first.offset, pairing_.first.width());
  cone.append(way.cone, second.offset, pairing_.second.width());
  return {{first.stop, second.stop}, std::move(cone)};
}

// The earliest come first, and of those the ones at which both lists have come equally far.
std::vector<Meeting> Simulation::meetings_on(const Way& way) const {
  std::vector<Meeting> meetings;
  const auto add = [&](std::size_t first, std::size_t second) {
    if (first > 0 && second < way.second.size() && !way.second[second].stop.goes_wrong())
      meetings.push_back(meeting_of(way, way.first[first], way.second[second]));
  };
  for (std::size_t phases = 1; phases < way.first.size(); ++phases) {
    add(phases, phases);
    for (std::size_t fewer = phases; fewer-- > 0;) {
      add(phases, fewer);
      add(fewer, phases);
    }
  }
  return meetings;
}

}  // namespace fractran::prover
