#include "runtime/views/samples.hpp"

#include <cmath>
#include <set>

#include "runtime/views/line_trace.hpp"
#include "runtime/views/replay.hpp"

namespace fractran {
namespace {

constexpr std::int64_t most_intervals = 600;
// Of one array. No plot has room for more.
constexpr std::size_t most_elements = 64;

double log_of(const Integer& value) { return value.log2() * std::log10(2); }

SampledValue sampled(const Integer& value) {
  return {log_of(value.is_negative() ? -value : value), value.is_negative()};
}

double peak(const Series& series) {
  return std::ranges::max(series.values, {}, &SampledValue::log).log;
}

std::vector<Series> rank_series(const Anatomy& anatomy, std::map<Integer, Series> by_prime) {
  std::set<Integer> named;
  std::vector<Series> ranked;
  for (const Label& label : anatomy.program().labels) {
    named.insert(label.prime);
    if (label.role != Role::input && label.role != Role::output) continue;
    for (const Integer& prime : {label.prime, label.negative_prime}) {
      if (auto entry = by_prime.extract(prime)) ranked.push_back(std::move(entry.mapped()));
    }
  }
  // Without a name, a register that never passes 1 is most likely a state.
  const bool any_counts =
      std::ranges::any_of(by_prime, [](const auto& entry) { return peak(entry.second) > 0; });
  const auto interface_size = std::ssize(ranked);
  for (auto& [prime, series] : by_prime) {
    if (named.contains(prime) || peak(series) > 0 || !any_counts || !anatomy.shows_all())
      ranked.push_back(std::move(series));
  }
  std::ranges::stable_sort(ranked.begin() + interface_size, ranked.end(), std::greater(), peak);
  return ranked;
}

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
    for (const auto& [prime, name, value] : anatomy.values(replay.machine().number())) {
      if (anatomy.shows_all() ? anatomy.is_state(prime) : !anatomy.is_shown(prime)) continue;
      Series& series = by_prime[prime];
      if (series.values.empty()) series = {name, std::vector<SampledValue>(count)};
      series.values[i] = sampled(value);
    }
  }
  samples.series = rank_series(anatomy, std::move(by_prime));
  return samples;
}

Samples sample_lines(const Program& program, const std::optional<Factored>& start,
                     const RunOptions& options, const Selection& shown, Console& console) {
  StringConsole replay_console;
  ScoutConsole scout_console(console, replay_console);
  Samples samples{Run(program, start, options, scout_console).finish()};
  std::map<std::string, std::size_t> places;
  const auto add = [&](const LineRow& row) {
    samples.step_logs.push_back(log_of(row.step));
    // A variable that is out of scope keeps its last value.
    for (Series& series : samples.series) series.values.push_back(series.values.back());
    for (const VariableValue& variable : row.variables) {
      for (std::size_t i = 0; i < std::min(variable.elements.size(), most_elements); ++i) {
        const auto [place, is_new] =
            places.try_emplace(element_name(variable.name, variable.shape, i), places.size());
        if (is_new)
          samples.series.push_back(
              {place->first, std::vector<SampledValue>(samples.step_logs.size())});
        samples.series[place->second].values.back() = sampled(variable.elements[i]);
      }
    }
  };

  const StatementMap& map = *program.statements;
  const std::vector<bool> stops = statement_stops(program);
  Run replay(program, start, {.machine = {.engine = options.machine.engine}}, replay_console);
  add(line_row(program, map.first, replay.machine(), shown));
  for (std::int64_t interval = 0; interval < most_intervals; ++interval) {
    // Each sample is of the first statement that begins after its step.
    const Integer step = samples.run.steps * interval / most_intervals;
    if (step < replay.machine().steps()) continue;
    replay.machine().set_stops({});
    replay.advance_to(step);
    replay.machine().set_stops(stops);
    if (!replay.advance_to_stop(samples.run.steps)) break;
    replay_console.take_printed();
    add(line_row(program, map.begun_by.at(replay.machine().last_item()), replay.machine(), shown));
  }
  if (samples.run.status == Status::halted) {
    replay.machine().set_stops({});
    replay.advance_to(samples.run.steps);
    add(line_row(program, std::nullopt, replay.machine(), shown));
  }
  return samples;
}

}  // namespace

Samples sample_view(const Program& program, const std::optional<Factored>& start,
                    const RunOptions& options, bool by_lines, const std::vector<std::string>& names,
                    Console& console) {
  if (by_lines)
    return sample_lines(program, start, options, select_variables(program, names), console);
  Anatomy anatomy(program, start.value_or(Factored()), options.machine.unreduced);
  anatomy.show_only(names);
  return sample_run(anatomy, start, options, console);
}

}  // namespace fractran
