#include "runtime/array_shape.hpp"

#include <numeric>

namespace fractran {

std::size_t element_count(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
}

std::string element_name(std::string_view array, const Shape& shape, std::size_t offset) {
  std::string name(array);
  std::size_t stride = element_count(shape);
  for (const std::size_t size : shape) {
    stride /= size;
    const fmt::format_int index(offset / stride % size);
    name += '[';
    name.append(index.data(), index.size());
    name += ']';
  }
  return name;
}

std::string nested_text(std::span<const Integer> elements, std::span<const std::size_t> shape) {
  if (shape.empty()) return elements.front().to_string();
  const std::size_t row = elements.size() / shape.front();
  std::string text = "[";
  for (std::size_t first = 0; first < elements.size(); first += row)
    text += (first > 0 ? ", " : "") + nested_text(elements.subspan(first, row), shape.subspan(1));
  return text + ']';
}

}  // namespace fractran
