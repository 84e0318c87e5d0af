#include "runtime/views/samples.hpp"

#include <cmath>
#include <set>

#include "runtime/views/replay.hpp"

namespace fractran {
namespace {

constexpr std::int64_t most_intervals = 600;

double log_of(const Integer& value) { return value.log2() * std::log10(2); }

double peak(const Series& series) { return std::ranges::max(series.logs); }

std::vector<Series> rank_series(const Anatomy& anatomy, std::map<Integer, Series> by_prime) {
  std::set<Integer> named;
  std::vector<Series> ranked;
  for (const Label& label : anatomy.program().labels) {
    named.insert(label.prime);
    if (label.role != Role::input && label.role != Role::output) continue;
    if (auto entry = by_prime.extract(label.prime)) ranked.push_back(std::move(entry.mapped()));
  }
  // Without a name, a register that never passes 1 is most likely a state.
  const bool any_counts =
      std::ranges::any_of(by_prime, [](const auto& entry) { return peak(entry.second) > 0; });
  const auto interface_size = std::ssize(ranked);
  for (auto& [prime, series] : by_prime) {
    if (named.contains(prime) || peak(series) > 0 || !any_counts)
      ranked.push_back(std::move(series));
  }
  std::ranges::stable_sort(ranked.begin() + interface_size, ranked.end(), std::greater(), peak);
  return ranked;
}

}  // namespace

Samples sample_run(const Anatomy& anatomy, const std::optional<Factored>& start,
                   const RunOptions& options, Console& console) {
  StringConsole replay_console;
  ScoutConsole scout_console(console, replay_console);
  Samples samples{Run(anatomy.program(), start, options, scout_console).finish()};

  MachineOptions machine = options.machine;
  machine.powers_of.reset();
  Run replay(anatomy.program(), start, {.machine = machine}, replay_console);
  const std::int64_t intervals = std::clamp<Integer>(samples.run.steps, 1, most_intervals).word();
  const auto count = static_cast<std::size_t>(intervals + 1);
  std::map<Integer, Series> by_prime;
  for (std::size_t i = 0; i < count; ++i) {
    const Integer step = samples.run.steps * i / intervals;
    replay.advance_to(step);
    replay_console.take_printed();
    samples.step_logs.push_back(log_of(step));
    const Factored number = anatomy.in_registers(replay.machine().number());
    for (const auto& [prime, exponent] : number.powers()) {
      if (anatomy.is_state(prime)) continue;
      Series& series = by_prime[prime];
      if (series.logs.empty())
        series = {anatomy.name(prime), std::vector<double>(count, log_of(0))};
      series.logs[i] = log_of(exponent);
    }
  }
  samples.series = rank_series(anatomy, std::move(by_prime));
  return samples;
}

}  // namespace fractran
