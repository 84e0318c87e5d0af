// Collects errors, so that several can be shown at once.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runtime/limits.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

inline std::string in_quotes(const Span& name) { return fmt::format("'{}'", excerpt(name.text())); }

// A span, as the key of a map.
using SpanKey = std::tuple<const SourceText*, std::uint32_t, std::uint32_t>;
inline SpanKey key_of(const Span& span) { return {span.source, span.begin, span.end}; }

class Reporter {
 public:
  // Only the first error at a place is kept, and only so many as are of use.
  void error(const Span& span, std::string message, std::string hint = {}, Diagnostics notes = {}) {
    if (groups_.size() == limits::errors || !places_.emplace(span.source, span.begin).second)
      return;
    notes.emplace(notes.begin(), Severity::error, span, std::move(message), std::move(hint));
    groups_.push_back(std::move(notes));
  }

  void error_with_note(const Span& span, std::string message, const Span& other, std::string note) {
    error(span, std::move(message), {}, {{Severity::note, other, std::move(note)}});
  }

  // The instances of a routine share their places, so only the first warning at one is kept.
  void warning(const Span& span, std::string message, std::string hint) {
    const auto is_here = [&](const auto& earlier) { return earlier.first == key_of(span); };
    if (warnings_.size() < limits::errors && std::ranges::none_of(warnings_, is_here))
      warnings_.emplace_back(
          key_of(span), Diagnostic(Severity::warning, span, std::move(message), std::move(hint)));
  }
  // What stands there makes sense in this instance, so there is no warning for any other.
  void excuse(const Span& span) { excused_.insert(key_of(span)); }
  Diagnostics warnings() const {
    Diagnostics kept;
    for (const auto& [place, warning] : warnings_) {
      if (!excused_.contains(place)) kept.push_back(warning);
    }
    return kept;
  }

  bool has_failed() const { return !groups_.empty(); }
  // Throws the errors in the order of the text.
  void throw_if_failed() {
    if (groups_.empty()) return;
    std::ranges::stable_sort(groups_, {}, [](const Diagnostics& group) {
      const ShownPlace place = group.front().place.value_or(ShownPlace());
      return std::tuple(place.file, place.line, place.column);
    });
    Diagnostics all;
    for (const Diagnostics& group : groups_) all.insert(all.end(), group.begin(), group.end());
    if (groups_.size() == limits::errors)
      all.emplace_back(Severity::note, Span(), "there may be more errors");
    throw Error(std::move(all));
  }

 private:
  std::vector<std::pair<SpanKey, Diagnostic>> warnings_;
  std::set<SpanKey> excused_;
  std::vector<Diagnostics> groups_;
  std::set<std::pair<const SourceText*, std::uint32_t>> places_;
};

}  // namespace fractran
