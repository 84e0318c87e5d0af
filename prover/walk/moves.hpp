// The changes that the walk makes to a list. The best are algebraic, as they often keep what the
// list does: one fraction takes in another's step, or one register stands for a sum of two.
#pragma once

#include "prover/walk/lanes.hpp"

namespace fractran::prover {

// SplitMix64. The walk draws a number every few nanoseconds, and cuts each into several choices.
class Dice {
 public:
  class Throw {
   public:
    explicit Throw(std::uint64_t bits) : bits_(bits) {}

    // The bits are a fraction of 1. The whole part of its product is used up, and the rest is kept.
    std::size_t below(std::size_t bound) {
      const std::uint64_t product = (bits_ >> spare_bits) * bound;
      bits_ = product << spare_bits;
      return product >> (64 - spare_bits);
    }

   private:
    // Enough for the largest bound.
    static constexpr unsigned spare_bits = 8;
    std::uint64_t bits_;
  };

  explicit Dice(std::uint64_t seed) : state_(seed) {}

  Throw next() {
    std::uint64_t bits = state_ += 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ bits >> 30U) * 0xBF58'476D'1CE4'E5B9;
    bits = (bits ^ bits >> 27U) * 0x94D0'49BB'1331'11EB;
    return Throw(bits ^ bits >> 31U);
  }

 private:
  std::uint64_t state_;
};

enum class Move {
  nudge_exponent,
  move_gift,
  rename_in_fraction,
  add_step,
  reorder,
  drop_fraction,
  change_basis,
  share_register,
  change_start,
  add_fraction,
  swap_registers_here_and_there,
  inline_step,
};

// What makes one candidate.
struct Moves {
  explicit Moves(Dice::Throw choice) : count(1 + choice.below(most)) {
    for (Move& kind : kinds)
      kind = static_cast<Move>(choice.below(static_cast<std::size_t>(Move::inline_step) + 1));
  }

  static constexpr std::size_t most = 3;
  std::size_t count;
  std::array<Move, most> kinds{};
};

// A lane is changed by adding a whole row, as reading a row just after writing a part of it stalls.
template <std::size_t lanes>
class alignas(row_alignment) Mover {
 public:
  using List = LaneList<lanes>;
  using Row = typename List::Row;

  explicit Mover(std::size_t width) : width_(width) {
    for (std::size_t lane = 0; lane < lanes; ++lane) units_[lane][lane] = 1;
  }

  // The list has a fraction, and keeps one.
  void move(List& list, Move kind, Dice::Throw choice) const {
    const std::size_t place = 1 + choice.below(list.size);
    const std::size_t other_place = 1 + choice.below(list.size);
    const std::size_t reg = choice.below(width_);
    const std::size_t other_reg = choice.below(width_);
    const auto sign = static_cast<std::uint16_t>(2 * choice.below(2) - 1);
    Row& row = list.rows[place];
    const Row nudge = units_[reg] * sign;
    const Row transfer = units_[other_reg] - units_[reg];
    switch (kind) {
      case Move::nudge_exponent:
        row += nudge;
        return;
      case Move::move_gift:
        row += nudge;
        list.rows[other_place] -= nudge;
        return;
      case Move::rename_in_fraction:
        row += transfer * row[reg];
        return;
      case Move::add_step:
        row += list.rows[other_place] * sign;
        return;
      case Move::reorder:
        return carry(list, place, other_place);
      case Move::drop_fraction:
        if (list.size > 1) carry(list, place, list.size--);
        return;
      case Move::change_basis:
        for (Row& each : rows_of(list)) each += nudge * each[other_reg];
        return;
      case Move::share_register:
        for (Row& each : rows_of(list)) each += transfer * each[reg];
        return;
      case Move::change_start:
        list.rows[0] += choice.below(2) == 0 ? nudge : row * sign;
        return;
      case Move::add_fraction:
        if (list.size == most_walk_fractions) return;
        list.rows[++list.size] =
            list.rows[other_place] * coin(choice) - units_[reg] + units_[other_reg] * coin(choice);
        return carry(list, list.size, place);
      case Move::swap_registers_here_and_there:
        for (Row& each : rows_of(list))
          each +=
              transfer * static_cast<std::uint16_t>((each[reg] - each[other_reg]) * coin(choice));
        return;
      case Move::inline_step:
        return inline_step(list, row, reg);
    }
  }

 private:
  static std::span<Row> rows_of(List& list) { return {list.rows.data(), list.size + 1}; }
  static std::uint16_t coin(Dice::Throw& choice) {
    return static_cast<std::uint16_t>(choice.below(2));
  }

  static void carry(List& list, std::size_t from, std::size_t to) {
    const Row carried = list.rows[from];
    const std::size_t direction = from < to ? 1 : SIZE_MAX;
    for (; from != to; from += direction) list.rows[from] = list.rows[from + direction];
    list.rows[to] = carried;
  }

  // Whatever gives the register also does what a fraction that takes it once would do next.
  static void inline_step(List& list, const Row& fraction, std::size_t reg) {
    if (static_cast<std::int16_t>(fraction[reg]) != -1) return;
    const Row step = fraction;
    for (Row& each : rows_of(list)) {
      const auto given = std::max<std::int16_t>(static_cast<std::int16_t>(each[reg]), 0);
      each += step * static_cast<std::uint16_t>(given);
    }
  }

  std::array<Row, lanes> units_{};
  std::size_t width_;
};

}  // namespace fractran::prover
