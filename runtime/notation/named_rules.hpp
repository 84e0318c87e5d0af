// Named rules, such as `:: grain water > dough`, as a list whose registers have those names.
#pragma once

#include "runtime/program.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran::notation {

// Whether a line starts with `::`.
bool has_named_rules(std::string_view text);

// Fills in the items, the start and the labels. Throws Error.
void read_named_rules(const Span& text, Program& program, Diagnostics& warnings);

}  // namespace fractran::notation
