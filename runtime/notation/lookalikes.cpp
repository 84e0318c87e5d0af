#include "runtime/notation/lookalikes.hpp"

namespace fractran::notation {

std::string lookalike_hint(const Span& place) {
  const std::string_view text = place.source->text();
  const std::string_view rest = text.substr(place.begin);
  const std::string_view line = place.source->line(place.source->line_at(place.begin));
  const auto holds = [](std::string_view whole, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return whole.find(part) != std::string_view::npos; });
  };
  const auto is_digit_at = [&](std::size_t offset) {
    return offset < text.size() && text[offset] >= '0' && text[offset] <= '9';
  };
  if (rest.starts_with("..") || rest.starts_with("…") || rest.starts_with("\\dots") ||
      rest.starts_with("\\ldots") || rest.starts_with("\\cdots"))
    return "the list seems to be cut short here; paste all of it";
  if (rest.starts_with('.') && place.begin > 0 && is_digit_at(place.begin - 1)) {
    return is_digit_at(place.begin + 1) ? "this seems to be a decimal; write it as a fraction"
                                        : "if the lines are numbered, remove the numbers";
  }
  if (holds(text, {"<mfrac", "<mn>"}))
    return "this seems to be MathML; copy the formula's LaTeX instead";
  if (holds(line, {"<sup>"})) return "this seems to be HTML; write a power as 2^3";
  if (holds(line, {" > ", "->", "=>", "→"}) && !holds(line, {"/"}))
    return "if these are named rules, write each as ':: taken > given'";
  return "";
}

Diagnostic several_lists(const Span& second) {
  return {Severity::warning, second, "a second list seems to begin here, but all are run as one",
          "to run each on its own, put one on each line and use 'fractran batch'"};
}

}  // namespace fractran::notation
