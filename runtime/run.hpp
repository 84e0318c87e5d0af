// Runs a program to its halt, or until something says to stop.
//
// notation/ reads a Program (program.hpp), whose items are fractions and whose labels name primes.
// A Run drives a Machine, a slice of work at a time; that turns items into the rules of engine/, or
// of plusplus/. views/ and debug/ watch runs, and driver/ is the way in.
#pragma once

#include <functional>

#include "runtime/engine/machine.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

enum class Status { halted, stopped, step_limit, timeout, interrupted, never_halts, failed };

// As in the JSON of `run`.
std::string_view status_name(Status status);

struct RunOptions {
  MachineOptions machine;
  StepLimit max_steps;
  std::optional<Seconds> timeout;
  // Stops after this many watched powers.
  std::optional<Integer> count;
  // Stops the run once it is set.
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(const Integer& exponent)> on_power;
  // Called every few milliseconds at most.
  std::function<void(const Integer& steps, Seconds elapsed)> on_progress;
  // For a compiled source: a run that is cut short then says which line it is on.
  bool finds_place = false;
};

struct RunResult {
  // N as a product of primes, as far as a short effort and the run's deadline allow.
  Factored factors() const;
  // Where a limit or an interrupt found the source, or null.
  const ShownPlace* cut_short_at() const;

  Status status = Status::halted;
  Integer steps;
  // With pairwise coprime bases.
  Factored number;
  bool never_halts = false;
  // Why the status is `failed`.
  Diagnostics failure;
  LeapCounts leaps;
  Deadline deadline;
  std::optional<ShownPlace> place = {};
};

// A run that can be taken a slice at a time, for those who watch it.
class Run {
 public:
  // The program and the console outlive the run. Only Fractran++ may go without a start. Throws
  // Error if the engine cannot hold the start.
  Run(const Program& program, const std::optional<Factored>& start, RunOptions options,
      Console& console);

  // Does a slice of work, not going past step `until`. Returns false once the run is over.
  bool advance(const StepLimit& until = {});
  // Returns false if the run ended before step `step`.
  bool advance_to(const Integer& step);
  // Goes on to the next of the machine's stops. Returns false if the run ends, gets to `until` or
  // outlasts `patience` before one.
  bool advance_to_stop(const StepLimit& until = {}, const Deadline& patience = Deadline());
  // Absent while the run goes on.
  const std::optional<Status>& status() const { return status_; }
  // Ends the run where it stands, unless it is over.
  void stop() { status_ = status_.value_or(Status::stopped); }
  RunResult finish();

  Machine& machine() { return *machine_; }

 private:
  std::optional<Status> status_after(Pause pause);
  std::optional<Status> outside_reason_to_stop() const;

  const Program& program_;
  RunOptions options_;
  Deadline deadline_;
  std::unique_ptr<Machine> machine_;
  Integer powers_seen_;
  std::optional<Status> status_;
  Diagnostics failure_;
};

// Reads from one string and writes to another.
class StringConsole final : public Console {
 public:
  explicit StringConsole(std::string input = {}) : input_(std::move(input)) {}

  std::optional<char> read() override {
    has_been_read_ = true;
    return position_ < input_.size() ? std::optional(input_[position_++]) : std::nullopt;
  }
  void write(std::string_view text) override { printed_ += text; }
  void write_debug(std::string_view /*text*/) override {}

  void add_input(char byte) { input_ += byte; }
  const std::string& input() const { return input_; }
  // Even if there was nothing to get.
  bool has_been_read() const { return has_been_read_; }
  const std::string& printed() const { return printed_; }
  std::string take_printed() { return std::exchange(printed_, {}); }

 private:
  std::string input_;
  std::size_t position_ = 0;
  bool has_been_read_ = false;
  std::string printed_;
};

}  // namespace fractran
