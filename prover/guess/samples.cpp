#include "prover/guess/samples.hpp"

#include <set>

namespace fractran::prover {
namespace {

// Inputs are drawn below each of these in turn, until so many steps have been taken.
constexpr std::array<unsigned, 12> input_ceilings{2, 4, 6, 8, 11, 15, 20, 8, 30, 50, 140, 1300};
constexpr std::array<unsigned, 12> large_ceilings{12,   20,     30,      50,      100,     400,
                                                  3000, 20'000, 100'000, 1 << 20, 1 << 25, 1 << 30};
constexpr std::size_t draws_below_each = 12;
constexpr std::size_t large_draws_below_each = 3;
constexpr std::size_t steps_in_one_run = 20'000;
constexpr std::size_t steps_in_all_runs = 1'500'000;
constexpr std::size_t most_rows = 400;

}  // namespace

Samples::Samples(const std::vector<Runnable>& sides, Reasoner& reasoner, const Sites& watched)
    : reasoner_(reasoner) {
  for (const Runnable& side : sides)
    tracers_.push_back(
        Tracer::of(side, watched.empty() ? std::vector<std::size_t>() : watched[tracers_.size()]));
  if (!watched.empty()) watched_steps_ = Tracer::most_visits * watched.front().size();
}

void Samples::add_runs(const std::optional<Node>& from, const Start& start) {
  SymbolicValues amounts;
  for (const SymbolicValues& state : start.states)
    std::ranges::copy(state, std::back_inserter(amounts));
  std::ranges::copy(start.inputs, std::back_inserter(amounts));
  const bool has_one_run = std::ranges::all_of(amounts, &RationalPolynomial::is_constant);
  const std::size_t most_steps = has_one_run ? 10 * steps_in_one_run : steps_in_one_run;
  const std::size_t draws = watched_steps_ ? large_draws_below_each : draws_below_each;
  std::set<Row> seen;
  std::size_t steps = 0;
  for (const unsigned ceiling : watched_steps_ ? large_ceilings : input_ceilings) {
    for (const Row& row : reasoner_.some_values(start.facts, amounts, draws, ceiling)) {
      const bool is_new = seen.insert(row).second || tracers_[0]->runs().back().has_read;
      if (!is_new || steps > steps_in_all_runs) continue;
      auto next = row.begin();
      for (std::size_t side = 0; side < tracers_.size(); ++side) {
        const auto first = std::exchange(next, next + std::ssize(start.states[side]));
        tracers_[side]->add_run(
            from ? std::optional((*from)[side]) : std::nullopt, Row(first, next),
            tracers_[side]->skips_steps() ? watched_steps_.value() : most_steps);
        steps += tracers_[side]->runs().back().sites.size();
      }
      inputs_.emplace_back(next, row.end());
    }
  }
  if (!from) runs_from_start_ = run_count();
}

bool Samples::are_most_cut_short() const {
  const auto ended = std::ranges::count_if(tracers_.front()->runs(), &Tracer::Run::has_ended);
  return 2 * ended < std::ssize(inputs_);
}

void Samples::keep_runs(std::size_t count) {
  inputs_.resize(count);
  for (const auto& tracer : tracers_) tracer->keep_runs(count);
}

std::vector<std::size_t> Samples::shared_part(std::size_t run, const Sites& so_far) const {
  const std::array runs{&tracers_.front()->runs()[run], &tracers_.back()->runs()[run]};
  if (tracers_.size() == 1 || (runs[0]->has_ended && runs[1]->has_ended))
    return {runs[0]->sites.size(), runs[1]->sites.size()};
  std::array<std::vector<std::size_t>, 2> times;
  for (std::size_t side = 0; side < times.size(); ++side) {
    const std::vector<std::uint32_t>& sites = runs.at(side)->sites;
    for (std::size_t time = 0; time < sites.size(); ++time) {
      if (std::ranges::count(so_far[side], sites[time]) > 0) times.at(side).push_back(time);
    }
  }
  if (times[0].size() < 2 || times[1].size() < 2)
    times = {runs[0]->exchange_times, runs[1]->exchange_times};
  const std::size_t shared = std::min(times[0].size(), times[1].size());
  if (shared == 0) return {0, 0};
  return {times[0][shared - 1], times[1][shared - 1]};
}

std::vector<std::vector<Tally>> Samples::tallies(const Sites& so_far) const {
  std::vector<std::vector<Tally>> found;
  for (const auto& tracer : tracers_) found.emplace_back(tracer->site_count(), Tally(run_count()));
  for (std::size_t run = 0; run < run_count(); ++run) {
    const std::vector<std::size_t> ends = shared_part(run, so_far);
    for (std::size_t side = 0; side < tracers_.size(); ++side) {
      const std::vector<std::uint32_t>& sites = tracers_[side]->runs()[run].sites;
      for (std::size_t time = 0; time < ends[side]; ++time) ++found[side][sites[time]][run];
    }
  }
  return found;
}

std::optional<NodeSamples> Samples::at(const Sites& sites) {
  NodeSamples samples;
  for (std::size_t run = 0; run < inputs_.size(); ++run) {
    std::vector<std::vector<const Visit*>> visits;
    for (std::size_t side = 0; side < tracers_.size(); ++side)
      visits.push_back(tracers_[side]->visits(run, sites[side]));
    for (std::size_t i = 0; i < std::min(visits.front().size(), visits.back().size()); ++i) {
      if (visits.front()[i]->exchanged != visits.back()[i]->exchanged) return std::nullopt;
      Node node;
      for (const auto& of_side : visits) node.push_back(of_side[i]->position);
      std::vector<Row>& rows = samples[node];
      // Past half, they are spread over the later runs.
      if (rows.size() == most_rows || (2 * rows.size() > most_rows && (run + i) % 4 != 0)) continue;
      Row& row = rows.emplace_back();
      for (const auto& of_side : visits)
        std::ranges::copy(of_side[i]->state, std::back_inserter(row));
      std::ranges::copy(inputs_[run], std::back_inserter(row));
    }
  }
  for (auto& [node, rows] : samples) add_distinct(rows, {});
  return samples;
}

}  // namespace fractran::prover
