// What one run of a list comes to, and how that is put in a message.
#pragma once

#include "runtime/run.hpp"

namespace fractran {

struct Outcome {
  // Whether the run was stopped from outside.
  bool was_cut_off() const {
    return result.status == Status::timeout || result.status == Status::interrupted;
  }

  RunResult result;
  std::vector<NamedValue> outputs;
  std::string printed;
  // Whether it tried to.
  bool has_read = false;
};

// `given` is the standard input. With `enough_text`, the run is stopped once it has printed so many
// bytes.
Outcome outcome_of(const Program& program, const std::optional<Factored>& start,
                   const RunOptions& options, const std::string& given,
                   std::optional<std::size_t> enough_text);

// Nothing if the list has a second prime for each input that is negative. A rival may lack one.
std::optional<std::string> problem_with_inputs(const Program& program,
                                               const std::vector<NamedValue>& inputs);
// Nothing if the run has halted, or has printed enough.
std::optional<std::string> problem_with_ending(const Outcome& outcome, const RunOptions& options);
// Nothing if N consists of the outputs alone, with at most one of the two primes of a signed one.
std::optional<std::string> problem_with_leftovers(const Program& program, const Outcome& outcome);

// As in "q = 3, r = 2".
std::string outputs_text(const std::vector<NamedValue>& outputs);
// In quotes, and cut short if long.
std::string string_text(std::string_view text);

}  // namespace fractran
