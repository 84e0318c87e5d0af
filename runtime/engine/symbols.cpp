#include "runtime/engine/symbols.hpp"

namespace fractran {

std::vector<Repetition> repetitions_at_end(std::span<const Symbol> symbols) {
  constexpr std::size_t most_repetitions = 64;
  // The Z algorithm, read backwards: matches[p] is how far the end agrees with itself p earlier.
  const std::size_t length = symbols.size();
  const auto ago = [&](std::size_t distance) { return symbols[length - 1 - distance]; };
  std::vector<std::size_t> matches(length / 2 + 1);
  std::vector<Repetition> found;
  std::size_t left = 0;
  std::size_t right = 0;
  for (std::size_t p = 1; p <= length / 2 && found.size() < most_repetitions; ++p) {
    std::size_t match = p < right ? std::min(right - p, matches[p - left]) : 0;
    while (p + match < length && ago(match) == ago(p + match)) ++match;
    matches[p] = match;
    if (p + match > right) {
      left = p;
      right = p + match;
    }
    if (match >= p) found.push_back({p, p + match});
  }
  return found;
}

}  // namespace fractran
