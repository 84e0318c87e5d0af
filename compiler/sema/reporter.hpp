// Collects errors, so that several can be shown at once.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runtime/limits.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

inline std::string in_quotes(const Span& name) { return fmt::format("'{}'", excerpt(name.text())); }

class Reporter {
 public:
  // Only the first error at a place is kept. Throws Error once there are too many to be of use.
  void error(const Span& span, std::string message, std::string hint = {}) {
    if (!places_.emplace(span.source, span.begin).second) return;
    groups_.push_back({{Severity::error, span, std::move(message), std::move(hint)}});
    if (groups_.size() == limits::errors) throw_if_failed();
  }

  void error_with_note(const Span& span, std::string message, const Span& other, std::string note) {
    const std::size_t before = groups_.size();
    error(span, std::move(message));
    if (groups_.size() > before)
      groups_.back().emplace_back(Severity::note, other, std::move(note));
  }

  void warning(const Span& span, std::string message, std::string hint) {
    if (warnings_.size() < limits::errors)
      warnings_.emplace_back(Severity::warning, span, std::move(message), std::move(hint));
  }
  Diagnostics take_warnings() { return std::move(warnings_); }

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
  Diagnostics warnings_;
  std::vector<Diagnostics> groups_;
  std::set<std::pair<const SourceText*, std::uint32_t>> places_;
};

}  // namespace fractran
