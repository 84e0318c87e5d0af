// A list whose start and fractions are each one vector, with a lane of 16 bits for each register.
//
// These are the portable vector types of GCC and Clang, so the code is for whatever instructions
// the function has that it is inlined into. Rows are passed only by reference, as the way to pass
// one by value depends on those instructions too.
#pragma once

#include <array>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "prover/walk/walk.hpp"

namespace fractran::prover {

// What `cost_of` adds up.
inline constexpr int cost_of_fraction = 86;
inline constexpr int cost_of_factor = 10;
inline constexpr int cost_of_unit = 3;
inline constexpr int cost_of_unit_in_start = 10;
// An exponent costs no more than this one, or a fraction would be spent on making it smaller.
inline constexpr int dearest_exponent = 12;

template <std::size_t lanes>
struct LaneTypes {
  // Unsigned, so that a register which overflows only gives a wrong result.
  typedef std::uint16_t Row __attribute__((vector_size(2 * lanes)));
  typedef std::int16_t SignedRow __attribute__((vector_size(2 * lanes)));
};

// That of the widest row, whatever the compiler assumes without wide instructions.
inline constexpr std::size_t row_alignment = 2 * most_walk_registers;

template <class Row>
bool has_negative(const Row& row) {
#ifdef __SSE2__
  __m128i parts[sizeof row / sizeof(__m128i)];
  std::memcpy(&parts, &row, sizeof row);
  __m128i any = parts[0];
  for (const __m128i& part : parts) any |= part;
  return (_mm_movemask_epi8(any) & 0xAAAA) != 0;
#else
  std::array<std::uint64_t, sizeof row / sizeof(std::uint64_t)> words{};
  std::memcpy(&words, &row, sizeof row);
  std::uint64_t any = 0;
  for (const std::uint64_t word : words) any |= word;
  return (any & 0x8000'8000'8000'8000) != 0;
#endif
}

// Any other number is negative itself, or has a negative opposite.
template <class Row>
bool has_nonzero(const Row& row) {
  return has_negative(row | -row);
}

// It is right as long as it is below 2^16.
template <class Row>
int sum_of_lanes(const Row& row) {
  std::array<std::uint64_t, sizeof row / sizeof(std::uint64_t)> words{};
  std::memcpy(&words, &row, sizeof row);
  std::uint64_t sum = 0;
  for (const std::uint64_t word : words) sum += word;
  return static_cast<int>(sum * 0x0001'0001'0001'0001 >> 48U);
}

template <class Row>
void load(Row& row, const Vector& vector) {
  row = Row{};
  for (std::size_t lane = 0; lane < vector.size(); ++lane)
    row[lane] = static_cast<std::uint16_t>(vector[lane]);
}

template <std::size_t lanes>
struct alignas(row_alignment) LaneList {
  using Row = typename LaneTypes<lanes>::Row;
  using SignedRow = typename LaneTypes<lanes>::SignedRow;
  static constexpr int too_costly = INT32_MAX;

  void assign(const VectorList& list) {
    size = list.size();
    load(rows[0], list.start);
    for (std::size_t i = 0; i < size; ++i) load(rows[i + 1], list.rules[i].change);
  }

  void assign(const LaneList& other) {
    size = other.size;
    for (std::size_t i = 0; i <= size; ++i) rows[i] = other.rows[i];
  }

  VectorList unpacked(std::size_t width) const {
    const auto vector_of = [&](const Row& row) {
      Vector vector;
      for (std::size_t lane = 0; lane < width; ++lane)
        vector.push_back(static_cast<std::int16_t>(row[lane]));
      return vector;
    };
    VectorList list{vector_of(rows[0])};
    for (std::size_t i = 1; i <= size; ++i)
      list.rules.push_back(VectorRule::in_lowest_terms(vector_of(rows[i])));
    return list;
  }

  bool equals(const LaneList& other) const {
    Row difference{};
    for (std::size_t i = 0; i <= size; ++i) difference |= rows[i] ^ other.rows[i];
    return size == other.size && !has_nonzero(difference);
  }

  // As `cost_of`, unless an exponent is past the largest, the start is no whole number, or a
  // fraction is one, so that the list never halts.
  int cost(std::uint16_t largest) const {
    Row faults = rows[0] | (largest - rows[0]);
    Row units{};
    Row factors{};
    bool all_take = true;
    for (std::size_t i = 1; i <= size; ++i) {
      const auto signs = Row(SignedRow(rows[i]) >> 15);
      const Row size_of = (rows[i] ^ signs) - signs;
      const Row excess = size_of - dearest_exponent;
      faults |= size_of | (largest - size_of);
      units += dearest_exponent + (excess & Row(SignedRow(excess) >> 15));
      factors += -size_of >> 15;
      all_take &= has_negative(rows[i]);
    }
    const Row excess = rows[0] - dearest_exponent;
    const Row start_units = dearest_exponent + (excess & Row(SignedRow(excess) >> 15));
    const int sum = sum_of_lanes(units * cost_of_unit + factors * cost_of_factor +
                                 start_units * cost_of_unit_in_start);
    return has_negative(faults) || !all_take ? too_costly
                                             : sum + cost_of_fraction * static_cast<int>(size);
  }

  // Returns the number of steps, which is past the limit unless `state` is now that of the halt.
  std::size_t run(Row& state, std::size_t limit) const {
    const Row* const first = &rows[1];
    const Row* const end = first + size;
    Row now = state;
    std::size_t steps = 0;
    for (const Row* row = first; row != end;) {
      const Row next = now + *row;
      if (has_negative(next)) {
        ++row;
        continue;
      }
      if (++steps > limit) break;
      now = next;
      row = first;
    }
    state = now;
    return steps;
  }

  // The start, and then the fractions.
  std::array<Row, most_walk_fractions + 1> rows{};
  std::size_t size = 0;
};

}  // namespace fractran::prover
