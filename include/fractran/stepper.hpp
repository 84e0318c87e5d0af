// Takes a run forwards and back, for a debugger. Link with fractran::runtime.
#pragma once

#include <set>

#include "fractran/runtime.hpp"

namespace fractran {

// A loop is a stretch of fractions that repeats; where there is none, it is one fraction. A line is
// a statement if the list has them, and otherwise as many fractions as come from one line.
enum class Stride { fraction, loop, line };

// A run stops before these. Fractions count from 0, and lines from 1.
struct Breakpoints {
  std::set<std::size_t> fractions = {};
  std::set<std::size_t> lines = {};
};

struct ShownValue {
  std::string name;
  // An array is as in "[1, 2]", and so is a stack, whose top is last.
  std::string value;
};

struct ShownTape {
  std::string state;
  // From the first that is not blank to the last, and as far as the head.
  std::vector<std::string> cells;
  // How many of them are before the head.
  std::size_t head = 0;
  std::string blank;
};

struct Snapshot {
  struct Factor {
    std::string base;
    std::string exponent;
    // The prime in which a signed `a` counts downwards is "-a".
    std::string name;
  };

  // "running", "halted", "never-halts" or "error".
  std::string status;
  // With "error".
  std::vector<Message> failure;
  std::string steps;
  // N, and in decimal too if that is short.
  std::vector<Factor> factors;
  std::string decimal;
  std::vector<ShownValue> outputs;
  // Only where a statement begins.
  std::vector<ShownValue> variables;
  // Of that statement, or else of the next fraction. It may be 0.
  std::size_t line = 0;
  // The fraction that fires next, and for each one before it a reason, such as "needs a >= 1". Both
  // are unknown in Fractran++ with jumps, calls or threads.
  std::optional<std::size_t> next_fraction;
  std::vector<std::string> passed_over;
  std::string printed;
  std::vector<std::string> powers;
  // That of a Turing machine with statements: before each of its steps, and at its halt if a stride
  // of a line has led there from the last.
  std::optional<ShownTape> tape = {};
};

// A copy goes on by itself from the same step. Functions throw ProgramError.
class Stepper {
 public:
  // The request's limits do not apply.
  Stepper(const FractionList& list, const RunRequest& request);
  Stepper(const Stepper& other);
  Stepper(Stepper&& other) noexcept;
  Stepper& operator=(Stepper other) noexcept;
  ~Stepper();

  // It stays wherever it has got to after so many seconds.
  void advance(Stride stride, double seconds = 1);
  // This runs again from the start, several times for a loop or a line.
  void retreat(Stride stride);
  // Returns false if the time ran out before a breakpoint or the end. It can then be called again.
  bool resume(const Breakpoints& breakpoints, double seconds);
  void go_to(const std::string& step);
  Snapshot look() const;

 private:
  struct Session;
  std::unique_ptr<Session> session_;
};

}  // namespace fractran
