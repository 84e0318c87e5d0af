#include "runtime/text/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "runtime/limits.hpp"
#include "runtime/text/unicode.hpp"

namespace fractran {
namespace {

constexpr std::size_t context_bytes = 80;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

// A file must not be able to send escape sequences to the terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte == '\t' || byte == '\n') byte = ' ';
    if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7F') byte = '?';
  }
  return result;
}

std::string ending_of(std::string_view text) {
  if (text.size() <= context_bytes) return printable(text);
  text.remove_prefix(text.size() - context_bytes);
  while (!text.empty() && continues_character(text.front())) text.remove_prefix(1);
  return "..." + printable(text);
}

ShownPlace place_of(const Span& read) {
  const Span span = read.original();
  const std::size_t number = span.line();
  const std::string_view line = span.source->line(number);
  const std::size_t offset = span.begin - Span::of(*span.source, line).begin;
  const std::string_view marked = line.substr(offset, span.end - span.begin);
  return {span.source->name(),
          number,
          1 + count_characters(line.substr(0, offset)),
          ending_of(line.substr(0, offset)),
          excerpt(marked),
          excerpt(line.substr(offset + marked.size())),
          read.begin};
}

std::string paint(std::string_view text, std::string_view code, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

std::string painted_headline(const Diagnostic& diagnostic, bool colour) {
  std::string text;
  if (const auto& place = diagnostic.place) {
    text = paint(fmt::format("{}:{}:{}: ", place->file, place->line, place->column), "1", colour);
  }
  switch (diagnostic.severity) {
    case Severity::error:
      return text + paint("error: ", "1;31", colour) + diagnostic.message;
    case Severity::warning:
      return text + paint("warning: ", "1;35", colour) + diagnostic.message;
    case Severity::note:
      break;
  }
  return text + paint("note: ", "1;36", colour) + diagnostic.message;
}

// Counts a swap of neighbours as one edit, and a change of case as none.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](char x, char y) {
    return std::tolower(static_cast<unsigned char>(x)) ==
           std::tolower(static_cast<unsigned char>(y));
  };
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

Diagnostic::Diagnostic(Severity severity, const Span& span, std::string message, std::string hint)
    : severity(severity), message(std::move(message)), hint(std::move(hint)) {
  if (span.source != nullptr) place = place_of(span);
}

std::string headline(const Diagnostic& diagnostic) { return painted_headline(diagnostic, false); }

std::string render(const Diagnostics& diagnostics, bool colour) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    text += painted_headline(diagnostic, colour) + '\n';
    if (const auto& place = diagnostic.place) {
      const std::size_t width = std::max<std::size_t>(1, count_characters(place->marked));
      text += fmt::format("  {}{}{}\n  {}{}\n", place->before, place->marked, place->after,
                          std::string(count_characters(place->before), ' '),
                          paint('^' + std::string(width - 1, '~'), "1;32", colour));
    }
    if (!diagnostic.hint.empty()) text += paint("hint: ", "1", colour) + diagnostic.hint + '\n';
  }
  return text;
}

std::vector<Message> public_messages(const Diagnostics& diagnostics) {
  std::vector<Message> messages;
  for (const Diagnostic& diagnostic : diagnostics) {
    const ShownPlace place = diagnostic.place.value_or(ShownPlace());
    messages.push_back({diagnostic.severity == Severity::error, diagnostic.message, diagnostic.hint,
                        place.file, place.line, place.column, count_characters(place.marked)});
  }
  return messages;
}

Error::Error(Diagnostics diagnostics)
    : ProgramError(render(diagnostics), public_messages(diagnostics)),
      diagnostics_(std::move(diagnostics)) {}

Error::Error(std::string message, std::string hint)
    : Error(Span{}, std::move(message), std::move(hint)) {}

Error::Error(const Span& span, std::string message, std::string hint)
    : Error(Diagnostics{{Severity::error, span, std::move(message), std::move(hint)}}) {}

Error too_deep(const Span& span) {
  return {span, fmt::format("this is nested deeper than the limit of {}", limits::nesting)};
}

std::string excerpt(std::string_view text) {
  if (text.size() <= context_bytes) return printable(text);
  std::size_t length = context_bytes;
  while (length > 0 && continues_character(text[length])) --length;
  return printable(text.substr(0, length)) + "...";
}

std::string counted(std::string_view count, std::string_view noun) {
  const std::string_view plural = noun.ends_with('s') ? "es" : "s";
  return fmt::format("{} {}{}", count, noun, count == "1" ? "" : plural);
}

std::string counted(std::size_t count, std::string_view noun) {
  return counted(std::to_string(count), noun);
}

std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& candidates) {
  std::optional<std::string> nearest;
  std::size_t best = 2 + word.size() / 4;
  if (word.size() > context_bytes) return nearest;
  for (const std::string& candidate : candidates) {
    if (candidate.size() >= word.size() + best) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance < best) {
      best = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

}  // namespace fractran
