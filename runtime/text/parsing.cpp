#include "runtime/text/parsing.hpp"

#include <algorithm>

namespace fractran::parsing {

Error unexpected(const SourceText& source, Iterator first, Iterator last, std::string_view wanted) {
  if (first == last) {
    // The end of the last line says more than the empty line after it.
    const std::size_t end = source.text().find_last_not_of(
                                " \t\n", Span::of(source, text_between(first, last)).begin - 1U) +
                            1;
    return {Span::of(source, source.text().substr(end, 0)),
            fmt::format("expected {}, but the text ends", wanted)};
  }
  if (*first == '\n') {
    return {Span::of(source, text_between(first, first)),
            fmt::format("expected {}, but the line ends", wanted)};
  }
  const auto in_word = [](char byte) { return is_letter(byte) || is_digit(byte); };
  const Iterator end =
      in_word(*first) ? std::find_if_not(first, last, in_word) : first + sequence_length(*first);
  const std::string_view found = text_between(first, std::min(end, last));
  return {Span::of(source, found),
          fmt::format("expected {}, but found '{}'", wanted, excerpt(found))};
}

Integer number_from(std::string_view text) {
  std::string plain(text);
  std::erase(plain, '_');
  return Integer::from_digits(plain);
}

}  // namespace fractran::parsing
