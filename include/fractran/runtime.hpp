// Reads and runs fraction lists. Link with fractran::runtime.
//
// Numbers go in and come out as text, as they can be of any size. Those that go in may be
// expressions, such as "2^3 * 3^(10^30)".
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace fractran {

struct Program;

// Bad input, or a run that fails. what() is the message as the command shows it, with its place.
//
// Running out of memory is one too, except inside GMP, which cannot recover and aborts the process.
// Only the host can change that, with mp_set_memory_functions. No one number passes 32 MiB.
class ProgramError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct RunRequest {
  // Values for the named inputs. Those left out are 0. An array is given whole, as in {"a",
  // "3,1,4"}, or by element, as in {"a[0]", "3"}.
  std::map<std::string, std::string> inputs = {};
  // Replaces the list's own start.
  std::optional<std::string> start = {};
  std::optional<std::string> max_steps = {};
  std::optional<double> timeout_seconds = {};
  // What a Fractran++ program reads.
  std::string standard_input = {};
};

struct RunReport {
  // "halted", "step-limit", "timeout" or "never-halts".
  std::string status;
  std::string steps;
  // From each prime of the last N to its exponent.
  std::map<std::string, std::string> state;
  // An array has an entry for each element, such as "a[0]".
  std::map<std::string, std::string> outputs;
  std::string printed;
};

// Immutable, cheap to copy, and safe to run from several threads. Functions throw ProgramError.
class FractionList {
 public:
  // Reads any notation. `name` is for messages, and one that ends in ".fpp" means Fractran++.
  static FractionList parse(std::string_view text, const std::string& name = "<list>");

  // What the command would warn of in the text, as it shows it. Empty if there is nothing.
  std::string warnings() const;
  std::size_t size() const;
  // As a .frac file, which `parse` reads back.
  std::string to_text() const;
  RunReport run(const RunRequest& request = {}) const;

 private:
  friend struct FractionListAccess;
  FractionList(std::shared_ptr<const Program> program, std::string warnings)
      : program_(std::move(program)), warnings_(std::move(warnings)) {}

  std::shared_ptr<const Program> program_;
  std::string warnings_;
};

}  // namespace fractran
