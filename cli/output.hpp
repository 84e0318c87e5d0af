// Standard output, standard error and output files. A failed write throws Error.
#pragma once

#include <optional>
#include <string_view>

#include "runtime/text/diagnostic.hpp"

namespace fractran::cli {

void print(std::string_view text);
void flush_output();
// Whether what has been printed so far ends in the middle of a line.
bool is_mid_line();

// These go to standard error, after all that was printed before them.
void inform(std::string_view text);
void report(const Diagnostics& diagnostics);
// Shows a line that the next output replaces, if standard error is a terminal.
void show_status(std::string_view text);

// Replaces the file at `path` in one step, or prints if there is none.
void deliver(const std::optional<std::string>& path, std::string_view content);

}  // namespace fractran::cli
