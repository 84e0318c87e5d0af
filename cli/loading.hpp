// From the program that a command line names to fractions, compiling when needed.
#pragma once

#include <span>

#include "cli/arguments.hpp"
#include "compiler/compile.hpp"
#include "compiler/loading.hpp"

namespace fractran::cli {

// `word` is a path, or `-`. The extension picks the language unless one is given.
Source open_source(const std::string& word, const Text& language);
// From -e or the first word.
Source open_program(const Arguments& arguments);
// The words after the program.
std::span<const std::string> further_words(const Arguments& arguments);
// For a command that takes nothing else.
Source open_only_program(const Arguments& arguments);

Level level_of(const Arguments& arguments);
ReadOptions read_options(const Source& source, const Arguments& arguments, bool start_is_given);

using fractran::checked_source;
// Reports the warnings.
CheckedProgram checked_source(const Source& source);

// Reports any warnings. The program's sources include every file that was read.
Program load(const Source& source, const Arguments& arguments, bool start_is_given = false);

}  // namespace fractran::cli
