// Z3, in a process of its own. It can compute for minutes without a look at its timeout, and only a
// process can be stopped at any moment.
#pragma once

#include <sys/types.h>

#include "runtime/number/deadline.hpp"
#include "runtime/number/polynomial.hpp"

namespace fractran::prover {

struct Solution {
  enum class Kind { found, impossible, in_doubt };

  Kind kind;
  // Rational values are all multiplied by the least number that makes them whole.
  std::map<Variable, Integer> values = {};
};

// The patience with one question: `least`, or that share of the deadline's time if it is more.
inline Seconds patience_within(const Deadline& deadline, Seconds least, double share) {
  return std::max(least, deadline.timeout().value_or(Seconds()) * share);
}

class Solver {
 public:
  enum class Numbers { natural, rational };

  // How a breakdown begins if there was no Z3 to ask.
  static constexpr std::string_view cannot_start = "the solver cannot start: ";

  explicit Solver(const Deadline& deadline) : deadline_(deadline) {}
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() { stop(); }

  // Values that make each polynomial at least 0. It is in doubt after `patience`, or if Z3 breaks
  // down. Throws Abandoned once the deadline has passed.
  Solution solve(const std::vector<Polynomial>& facts, Numbers numbers, Seconds patience);
  // The first time that Z3 was missing, could not start, failed or died, as in "the solver failed".
  const std::optional<std::string>& breakdown() const { return breakdown_; }

 private:
  void note_breakdown(const std::string& what);
  bool start();
  void stop();
  std::optional<std::string> ask(const std::string& question, Seconds patience);

  const Deadline& deadline_;
  // Most proofs never need it, so it is started for the first question.
  pid_t worker_ = 0;
  int channel_ = -1;
  // What the worker still holds.
  std::vector<Polynomial> last_rows_;
  std::optional<std::string> breakdown_;
};

}  // namespace fractran::prover
