// When work has to stop: after a time, or once a flag is set.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <optional>
#include <utility>

namespace fractran {

using Seconds = std::chrono::duration<double>;

// While one exists, the deadlines of its thread are budgets of work: their time moves on by a tick
// whenever it is looked at, and by what is charged for a slice of a run or a question to Z3. A test
// that counts what gets done before a deadline thus counts the same on any machine.
class WorkClock {
 public:
  WorkClock() { time_ = Seconds(); }
  WorkClock(const WorkClock&) = delete;
  WorkClock& operator=(const WorkClock&) = delete;
  ~WorkClock() { time_.reset(); }

  static bool is_in_use() { return time_.has_value(); }
  static void charge(Seconds work) {
    if (time_) *time_ += work;
  }
  // Without one, it is the real time.
  static Seconds now() {
    constexpr Seconds tick{1e-4};
    return time_ ? *time_ += tick : std::chrono::steady_clock::now().time_since_epoch();
  }

 private:
  static inline thread_local std::optional<Seconds> time_;
};

class Deadline {
 public:
  // The time counts from now. With neither argument, it never passes.
  explicit Deadline(std::optional<Seconds> timeout = {},
                    const std::atomic<bool>* interrupt = nullptr)
      : timeout_(timeout), interrupt_(interrupt) {}

  // As it was given, not what is left of it.
  const std::optional<Seconds>& timeout() const { return timeout_; }
  Seconds elapsed() const { return WorkClock::now() - began_; }
  // There is a timeout.
  Seconds time_left() const { return std::max(timeout_.value() - elapsed(), Seconds()); }
  // One that passes after so long, or with this one.
  Deadline within(Seconds time) const {
    return Deadline(timeout_ ? std::min(time, time_left()) : time, interrupt_);
  }
  const std::atomic<bool>* interrupt() const { return interrupt_; }
  bool is_interrupted() const { return interrupt_ != nullptr && *interrupt_; }
  bool has_passed() const { return is_interrupted() || (timeout_ && elapsed() >= *timeout_); }

 private:
  Seconds began_ = WorkClock::now();
  std::optional<Seconds> timeout_;
  const std::atomic<bool>* interrupt_;
};

// Thrown where a run is to stop instead of finishing a long piece of work, or waiting for input.
struct Abandoned {};

// Makes a deadline that of this thread, so that arithmetic deep in a proof can look at it.
class DeadlineScope {
 public:
  explicit DeadlineScope(const Deadline& deadline) : outer_(std::exchange(current_, &deadline)) {}
  DeadlineScope(const DeadlineScope&) = delete;
  DeadlineScope& operator=(const DeadlineScope&) = delete;
  ~DeadlineScope() { current_ = outer_; }

  // Throws Abandoned. To be called only where the state of the run is whole.
  static void check() {
    if (current_ != nullptr && current_->has_passed()) throw Abandoned();
  }

 private:
  static inline thread_local const Deadline* current_ = nullptr;
  const Deadline* outer_;
};

}  // namespace fractran
