#include "runtime/views/trace.hpp"

#include "runtime/number/primes.hpp"
#include "runtime/plusplus/code.hpp"
#include "runtime/views/replay.hpp"

namespace fractran {
namespace {

constexpr int most_passes_shown = 3;
constexpr int most_steps_shown = 64;

bool is_worth_folding(const Fold& fold) {
  return fold.passes > most_passes_shown || fold.length > most_steps_shown;
}

// The program with one more register, in which each fraction adds up those that it came after.
class TryCounter {
 public:
  TryCounter(Program program, const Factored& start) : program_(std::move(program)) {
    const Basis basis = make_basis(program_, {}, start);
    const Factored used = basis.number(Registers(basis.size(), 1));
    PrimeSequence primes;
    do {
      prime_ = primes.next();
    } while (!used.exponent_of(prime_).is_zero());
    std::size_t earlier = 0;
    for (Item& item : program_.main().items)
      std::get<Fraction>(item.action).numerator.multiply(prime_, earlier++);
  }

  Integer count(const std::optional<Factored>& start, bool unreduced, const Integer& steps,
                std::string input) const {
    StringConsole console(std::move(input));
    Run run(program_, start, {.machine = {.unreduced = unreduced}, .max_steps = steps}, console);
    return run.finish().number.exponent_of(prime_);
  }

 private:
  Program program_;
  Integer prime_;
};

class Replay {
 public:
  Replay(const Program& program, const std::optional<Factored>& start, const RunOptions& options,
         bool shows_tries, const std::function<void(const TraceRow&)>& on_row)
      : run_(program, start,
             {.machine = options.machine,
              .timeout = options.timeout,
              .interrupt = options.interrupt,
              .on_power = [this](const Integer& exponent) { power_ = exponent; }},
             console_),
        shows_tries_(shows_tries),
        on_row_(on_row) {}

  StringConsole& console() { return console_; }
  Run& run() { return run_; }

  // Each returns false if the replay was cut short.
  bool show_steps_to(const Integer& end) {
    while (run_.machine().steps() < end) {
      Factored before = shows_tries_ ? run_.machine().number() : Factored();
      if (!run_.advance_to(run_.machine().steps() + 1)) return false;
      const std::size_t item = run_.machine().last_item();
      show({.items = {item}, .failed_tries = shows_tries_ ? item : 0, .before = std::move(before)});
    }
    return true;
  }

  bool show_fold(const Fold& fold) {
    if (!show_steps_to(fold.first_step) || !run_.advance_to(fold.first_step + fold.length))
      return false;
    show({.items = fold.rules, .passes = fold.passes});
    return true;
  }

  void show(TraceRow row) {
    row.step = run_.machine().steps();
    row.number = run_.machine().number();
    row.power = std::exchange(power_, std::nullopt);
    row.printed = console_.take_printed();
    on_row_(row);
  }

 private:
  StringConsole console_;
  std::optional<Integer> power_;
  Run run_;
  bool shows_tries_;
  const std::function<void(const TraceRow&)>& on_row_;
};

}  // namespace

TraceResult trace(const Program& program, const std::optional<Factored>& start,
                  const RunOptions& run_options, const TraceOptions& options, Console& console,
                  const std::function<void(const TraceRow&)>& on_row) {
  if (options.shows_tries && !is_scanned_from_top(program))
    throw Error("--tries needs a single list of fractions, without jumps, calls or threads");
  Replay replay(program, start, run_options, options.shows_tries, on_row);
  ScoutConsole scout_console(console, replay.console());
  RunOptions scout_options = run_options;
  scout_options.machine.records_folds = !options.unfolds;
  Run scout(program, start, scout_options, scout_console);

  if (start) replay.show({});
  bool is_whole = true;
  for (bool goes_on = true; goes_on && is_whole;) {
    goes_on = scout.advance();
    for (const Fold& fold : scout.machine().take_folds()) {
      if (is_whole && is_worth_folding(fold)) is_whole = replay.show_fold(fold);
    }
    is_whole = is_whole && replay.show_steps_to(scout.machine().steps());
  }
  TraceResult result{is_whole ? scout.finish() : replay.run().finish(), 0};
  if (!options.shows_tries) return result;

  result.failed_tries =
      TryCounter(program, start.value_or(Factored()))
          .count(start, run_options.machine.unreduced, result.run.steps, replay.console().input());
  if (result.run.status == Status::halted) {
    replay.show(
        {.failed_tries = program.item_count(), .before = result.run.number, .is_last_scan = true});
    result.failed_tries += program.item_count();
  }
  return result;
}

}  // namespace fractran
