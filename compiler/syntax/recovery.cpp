#include "compiler/syntax/recovery.hpp"

#include "compiler/syntax/habits.hpp"
#include "runtime/limits.hpp"

namespace fractran {

std::uint32_t resumption_point(const Span& rest, std::uint32_t offset) {
  const std::string_view text = rest.source->text();
  const auto line_end = [&](std::size_t from) {
    return std::min(text.find('\n', from), text.size());
  };
  std::size_t open = 0;
  char last_mark = ' ';
  std::size_t at = offset;
  for (std::size_t i = rest.begin; i < offset; ++i) {
    if (text[i] == '(') ++open;
    if (text[i] == ')' && open > 0) --open;
  }
  for (; at < text.size(); ++at) {
    const char byte = text[at];
    const bool goes_on =
        std::string_view(",+*(").find(last_mark) != std::string_view::npos && open > 0;
    if (byte == '{' || byte == '}' || (byte == ';' && open == 0) || (byte == '\n' && !goes_on))
      break;
    if (text.substr(at).starts_with("/*")) {
      at = std::min(text.find("*/", at), text.size() - 2) + 1;
    } else if (byte == '#' || text.substr(at).starts_with("//")) {
      at = line_end(at) - 1;
    } else if (byte == '"') {
      at = std::min(text.find('"', at + 1), line_end(at) - 1);
    } else if (byte != ' ') {
      last_mark = byte;
      if (byte == '(') ++open;
      if (byte == ')' && open > 0) --open;
    }
  }
  return static_cast<std::uint32_t>(at);
}

void note_syntax_error(const Error& error, const Span& rest, Diagnostics& errors) {
  Diagnostic first = error.diagnostics().front();
  const std::uint32_t offset = first.place.value_or(ShownPlace()).offset;
  // A missing `}` is missed by every block that is still open.
  if (!errors.empty() && errors.back().place.value_or(ShownPlace()).offset >= offset) return;
  if (std::string hint = hint_for_statement(rest, offset); !hint.empty())
    first.hint = std::move(hint);
  errors.push_back(std::move(first));
  if (errors.size() < limits::errors) return;
  errors.emplace_back(Severity::note, Span(), "there may be more errors");
  throw GivenUp();
}

}  // namespace fractran
