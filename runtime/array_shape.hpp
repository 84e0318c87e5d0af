// Arrays. To a list they are only registers with names such as `a[0]` or `g[1][2]`.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/number/integer.hpp"

namespace fractran {

// The size of each dimension. A single register has none.
using Shape = std::vector<std::size_t>;

std::size_t element_count(const Shape& shape);

// The name of the element that is at `offset`, counting row by row.
std::string element_name(std::string_view array, const Shape& shape, std::size_t offset);

// As in `7` or `[[1, 2], [3, 4]]`.
std::string nested_text(std::span<const Integer> elements, std::span<const std::size_t> shape);

// Of the name in double quotes that begins the text, or else 0. Such a name may hold any signs.
inline std::size_t quoted_length(std::string_view text) {
  return text.starts_with('"') ? text.find('"', 1) + 1 : 0;
}
inline bool is_quoted(std::string_view name) {
  return !name.empty() && quoted_length(name) == name.size();
}

// The name before the indices, or all of it.
inline std::string_view array_name(std::string_view element) {
  return is_quoted(element) ? element : element.substr(0, element.find('['));
}

}  // namespace fractran
