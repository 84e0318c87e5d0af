// The lines of a machine's text that say something.
#pragma once

#include "runtime/text/source_text.hpp"

namespace fractran {

struct MachineLines {
  // Without their indents. Blank lines, comments on lines of their own and Markdown fences are left
  // out.
  std::vector<Span> code;
  // Those that begin with `expect`, which are in the source language.
  std::vector<Span> expectations;
  // The comments that begin with `;`, which elsewhere may part statements.
  std::vector<Span> after_semicolons;
};

// Throws Error.
MachineLines machine_lines(const SourceText& text);

}  // namespace fractran
