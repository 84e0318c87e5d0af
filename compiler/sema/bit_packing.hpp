// How many registers an array takes if its elements are bits, and what counts towards the limit.
#pragma once

#include <algorithm>
#include <bit>

#include "runtime/limits.hpp"
#include "runtime/text/diagnostic.hpp"

namespace fractran {

struct BitPacking {
  bool is_large(std::size_t elements) const { return elements > most_unpacked; }
  // The elements in one register. An access takes some 2^width steps, so it is no more than it
  // takes to make the list short. Up to the logarithm of the length, the index costs as many
  // anyway.
  std::size_t width(std::size_t elements) const {
    constexpr std::size_t few_registers = 2048;
    const std::size_t for_few_registers = (elements + few_registers - 1) / few_registers;
    const auto logarithm = static_cast<std::size_t>(std::bit_width(elements - 1));
    return std::clamp(std::max(for_few_registers, logarithm), std::size_t{1}, widest);
  }
  // The fewest that an array of that length can take.
  std::size_t registers(std::size_t elements) const {
    return is_large(elements) ? (elements + width(elements) - 1) / width(elements) : elements;
  }

  std::size_t most_unpacked = 4096;
  std::size_t widest = limits::bits_per_register;
};

// One that has been counted as if it were packed. Only its core tells whether it is.
struct LargeArray {
  Span name;
  Span sizes;
  std::size_t elements;
};

// No array that is longer can be within the limit.
inline constexpr std::size_t longest_array = limits::elements * limits::bits_per_register;

// The error for the array or table that takes a program past limits::elements.
Diagnostic too_many_elements(const Span& place);

}  // namespace fractran
