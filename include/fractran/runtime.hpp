// Reads and runs fraction lists. Link with fractran::runtime.
//
// Numbers go in and come out as text, as they can be of any size. Those that go in may be
// expressions, such as "2^3 * 3^(10^30)".
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace fractran {

// An error or a warning as data.
struct Message {
  bool is_error = false;
  std::string text;
  std::string hint;
  std::string file;
  // The first two count from 1, and all are 0 without a place. Columns count characters.
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t length = 0;
};

// Bad input, or a run that fails. what() is the message as the command shows it, with its place.
//
// Running out of memory is one too, except inside GMP, which cannot recover and aborts the process.
// Only the host can change that, with mp_set_memory_functions. No one number passes 32 MiB.
class ProgramError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  ProgramError(const std::string& shown, std::vector<Message> messages)
      : std::runtime_error(shown), messages_(std::move(messages)) {}

  const std::vector<Message>& messages() const { return messages_; }

 private:
  std::vector<Message> messages_;
};

struct RunRequest {
  // Values for the named inputs. Those left out have their first values. An array is given whole,
  // as in {"a", "3,1,4"}, or by element, as in {"a[0]", "3"}. A signed one may be negative.
  std::map<std::string, std::string> inputs = {};
  // Replaces the list's own start.
  std::optional<std::string> start = {};
  std::optional<std::string> max_steps = {};
  std::optional<double> timeout_seconds = {};
  // What a Fractran++ program reads.
  std::string standard_input = {};
  // Notes k whenever a step leaves N equal to this to the power of k.
  std::optional<std::string> powers_of = {};
};

struct ViewRequest {
  RunRequest run = {};
  // The variables of the source, statement by statement. It needs has_statements().
  bool by_lines = false;
  // The only registers or variables to show, if any are named.
  std::vector<std::string> shown = {};
  // For a plot.
  bool is_logarithmic = false;
  // For a trace.
  std::size_t most_rows = 1000;
};

// The values of an enum, by the words that the command has for them.
template <class Enum, std::size_t count>
using EnumNames = std::array<std::pair<std::string_view, Enum>, count>;

enum class ListFormat { frac, plain, factored, latex, json };
inline constexpr EnumNames<ListFormat, 5> list_format_names{{{"frac", ListFormat::frac},
                                                             {"plain", ListFormat::plain},
                                                             {"factored", ListFormat::factored},
                                                             {"latex", ListFormat::latex},
                                                             {"json", ListFormat::json}}};

struct FractionInfo {
  std::string text;
  // As in "if a >= 1: a -= 1, b += 2".
  std::string rule;
  // In the main text, or 0.
  std::size_t line = 0;
};

struct InputInfo {
  std::string name;
  bool is_bit = false;
  // More than 1 only for an array.
  std::size_t elements = 1;
  // What it is if it is not given.
  std::string first_value = "0";
  // Whether it may be negative.
  bool is_signed = false;
};

struct RunReport {
  // "halted", "step-limit", "timeout" or "never-halts".
  std::string status;
  std::string steps;
  // From each prime of the last N to its exponent.
  std::map<std::string, std::string> state;
  // An array has an entry for each element, such as "a[0]". A Turing machine's "tape" is text.
  std::map<std::string, std::string> outputs;
  std::string printed;
  std::vector<std::string> powers = {};
  // Where a source stood when a limit stopped it. Otherwise they are empty and 0.
  std::string file = {};
  std::size_t line = 0;
};

class LoadedProgram;

// Immutable, cheap to copy, and safe to run from several threads. Functions throw ProgramError.
class FractionList {
 public:
  // Reads any notation. `name` is for messages, and one that ends in ".fpp" means Fractran++.
  static FractionList parse(std::string_view text, const std::string& name = "<list>");

  // What the command would warn of in the text, as it shows it. Empty if there is nothing.
  std::string warnings() const;
  const std::vector<Message>& messages() const;
  std::size_t size() const;
  // As in "7 fractions, 7 primes, start 13".
  std::string summary() const;
  // The first `most` of them.
  std::vector<FractionInfo> fractions(std::size_t most = static_cast<std::size_t>(-1)) const;
  std::vector<InputInfo> inputs() const;
  // Whether it is Fractran++, and so may read and print.
  bool is_plus_plus() const;
  // Whether it was compiled without optimisation, and so can be followed line by line.
  bool has_statements() const;
  // `parse` reads each format back.
  std::string to_text(ListFormat format = ListFormat::frac) const;
  RunReport run(const RunRequest& request = {}) const;

  // The views of the commands of the same names. A graph is DOT, and a plot is SVG.
  std::string explain() const;
  // The warnings that go with it, of fractions that an earlier one hides.
  std::vector<Message> hidden_fractions() const;
  std::string graph(const RunRequest& request = {}) const;
  std::string plot(const ViewRequest& request, const std::string& title = "") const;
  std::string trace(const ViewRequest& request) const;

 private:
  friend class LoadedProgram;
  explicit FractionList(std::shared_ptr<const LoadedProgram> loaded) : loaded_(std::move(loaded)) {}

  std::shared_ptr<const LoadedProgram> loaded_;
};

}  // namespace fractran
