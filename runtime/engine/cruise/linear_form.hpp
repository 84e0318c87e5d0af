// What a block's builder knows a value as: a constant plus multiples of slots, and bounds.
#pragma once

#include <optional>

#include "runtime/number/terms.hpp"

namespace fractran::cruise {

// A register as the block finds it, or, past the register file, a temporary.
using Slot = RegisterId;

struct LinearForm {
  Terms parts;
  Integer constant;

  static LinearForm of_constant(Integer constant) { return {{}, std::move(constant)}; }
  static LinearForm of_slot(Slot slot) { return {{{slot}}, 0}; }

  bool is_constant() const { return parts.empty(); }
  void add(const Integer& factor, const LinearForm& other) {
    for (const Term& part : other.parts) parts.add(part.reg, factor * part.amount);
    constant.add_product(factor, other.constant);
  }

  bool operator==(const LinearForm&) const = default;
  friend LinearForm operator+(LinearForm form, const Integer& more) {
    form.constant += more;
    return form;
  }
  friend LinearForm operator-(LinearForm a, const LinearForm& b) {
    a.add(-1, b);
    return a;
  }
  friend LinearForm operator-(const LinearForm& form) { return LinearForm() - form; }
};

// A bound that is missing is not known.
struct Range {
  std::optional<Integer> low;
  std::optional<Integer> high;

  bool is_point() const { return low && low == high; }
  bool is_at_least(const Integer& bound) const { return low && *low >= bound; }
  bool is_at_most(const Integer& bound) const { return high && *high <= bound; }

  void narrow_to(const Range& other) {
    if (other.low && !is_at_least(*other.low)) low = other.low;
    if (other.high && !is_at_most(*other.high)) high = other.high;
  }
  // Becomes the range of this plus `factor` times a value in `other`.
  void add(const Integer& factor, const Range& other) {
    const auto add_to = [&](std::optional<Integer>& bound, const std::optional<Integer>& more) {
      if (!more) bound.reset();
      if (bound) bound->add_product(factor, *more);
    };
    add_to(low, factor.is_negative() ? other.high : other.low);
    add_to(high, factor.is_negative() ? other.low : other.high);
  }
};

}  // namespace fractran::cruise
