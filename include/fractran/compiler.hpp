// Compiles Minsky source to a fraction list. Link with fractran::compiler.
#pragma once

#include "fractran/runtime.hpp"

namespace fractran {

enum class Optimisation {
  none,      // -O0: one state prime an instruction.
  balanced,  // -O1: few fractions and few steps.
  size,      // -Os: fewest fractions.
};
inline constexpr EnumNames<Optimisation, 3> optimisation_names{
    {{"0", Optimisation::none}, {"1", Optimisation::balanced}, {"s", Optimisation::size}}};

// `name` is for messages, and paths in `use` are relative to it. Throws ProgramError.
FractionList compile_source(std::string_view source,
                            Optimisation optimisation = Optimisation::balanced,
                            const std::string& name = "<source>");

// A source, a list or a machine, as the extension of `name` says. Throws ProgramError.
FractionList load_program(std::string_view text, const std::string& name,
                          Optimisation optimisation = Optimisation::balanced);

struct MachineSettings {
  // The first content of a Turing machine's tape. Results then have the output "tape".
  std::optional<std::string> tape = {};
  // Adds the output "instructions" to a register machine.
  bool counts_instructions = false;
};

FractionList load_program(std::string_view text, const std::string& name, Optimisation optimisation,
                          const MachineSettings& settings);

struct CheckResult {
  // As in "12 cases passed at -O0, -O1 and -Os".
  std::string summary;
  // One for each expectation that fails.
  std::vector<Message> failures;
};

// Runs the `expect` lines, as the command `check` does. Throws ProgramError.
CheckResult check_source(std::string_view source, const std::string& name = "<source>");

struct Agreement {
  // `unfinished` means that no difference was found, but a small case took too long.
  enum class Verdict { agrees, differs, unfinished };

  Verdict verdict = Verdict::agrees;
  // As in "12 cases agreed with the source at -O0, -O1 and -Os".
  std::string summary;
  // The smallest input that differs, or the one that took too long.
  std::vector<Message> messages;
};

// Compares the list of each level with a direct evaluation of the source, as `check
// --against-source` does. The text is a machine if `name` says so. The timeout is for
// each run. Throws ProgramError.
Agreement check_against_source(std::string_view source, const std::string& name = "<source>",
                               double timeout_seconds = 10);

}  // namespace fractran
