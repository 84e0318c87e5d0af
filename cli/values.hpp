// Reads the words of the command line that are more than a name. All throw Error.
#pragma once

#include "cli/arguments.hpp"

namespace fractran::cli {

// What stands on a command's line besides its options.
enum class Operands { one_program, programs, program_and_values };

struct GivenWords {
  std::vector<std::string> operands;
  // After -e and --lang.
  std::optional<std::string> text;
  std::optional<Language> language;
};

// Fills in the programs, the inputs, the start and the title.
void read_operands(Operands kind, const GivenWords& given, Arguments& arguments);

Seconds read_seconds(const Span& word);
std::size_t read_job_count(const Span& word);
std::uint64_t read_seed(const Span& word);
// As in "a, b".
std::vector<std::string> read_names(const Span& word);

}  // namespace fractran::cli
