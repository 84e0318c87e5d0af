// Messages for the user as data, and the one place that renders them.
#pragma once

#include "fractran/runtime.hpp"
#include "runtime/text/source_text.hpp"

namespace fractran {

enum class Severity { error, warning, note };

// A copy of what is needed to show a span, so that a message can outlive its text.
struct ShownPlace {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  std::string before;
  std::string marked;
  std::string after;
  // In bytes, from the start of the text that was being read, even if that is a translation.
  std::uint32_t offset = 0;
};

struct Diagnostic {
  Diagnostic(Severity severity, const Span& span, std::string message, std::string hint = {});

  Severity severity;
  std::optional<ShownPlace> place;
  std::string message;
  std::string hint;
};

using Diagnostics = std::vector<Diagnostic>;

// `file:line:column: error: message`
std::string headline(const Diagnostic& diagnostic);
// The headline, the line with the place underlined, and the hint.
std::string render(const Diagnostics& diagnostics, bool colour = false);
std::vector<Message> public_messages(const Diagnostics& diagnostics);

// The input is at fault.
class Error : public ProgramError {
 public:
  explicit Error(Diagnostics diagnostics);
  explicit Error(std::string message, std::string hint = {});
  Error(const Span& span, std::string message, std::string hint = {});

  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  Diagnostics diagnostics_;
};

// The program was accepted, but failed while it ran.
class RunFailure : public Error {
 public:
  using Error::Error;
};

// The error for passing limits::nesting.
Error too_deep(const Span& span);

// `text` for a message: cut short if long, with control characters made visible.
std::string excerpt(std::string_view text);

// "1 step", "2 steps"
std::string counted(std::string_view count, std::string_view noun);
std::string counted(std::size_t count, std::string_view noun);

// The candidate that `word` is most likely a misspelling of.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& candidates);

}  // namespace fractran
