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

// The name before the indices, or all of it.
inline std::string_view array_name(std::string_view element) {
  return element.substr(0, element.find('['));
}

}  // namespace fractran
