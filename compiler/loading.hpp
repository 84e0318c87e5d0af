// Text in any of our languages, read as a list or checked as a source.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "runtime/notation/reader.hpp"

namespace fractran {

enum class Language { minsky, frac, fpp, tm, rm };

// From an extension. Any other than ours means a list.
Language language_named(std::string_view name);

struct Source {
  bool is_list() const { return language == Language::frac || language == Language::fpp; }
  Dialect dialect() const {
    return language == Language::fpp ? Dialect::plus_plus : Dialect::fractran;
  }

  SharedText text;
  Language language;
};

// Both throw Error, with a hint if the text seems to be in another language.
// Translates a machine to Minsky source first.
CheckedProgram checked_source(const Source& source, Diagnostics& warnings);
Program listed_source(const Source& source, const ReadOptions& options, Diagnostics& warnings);

}  // namespace fractran
