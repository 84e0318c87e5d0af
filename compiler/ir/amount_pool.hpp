// The amounts that the goals of one question ask for.
//
// Most steps of a search hand their amounts on as they are. So amounts never change once they are
// made, all lie in one array, and a goal holds only where its own are.
#pragma once

#include <span>
#include <vector>

#include "runtime/number/terms.hpp"

namespace fractran::ir {

// A set of registers, of which many share each bit. So only a bit that is not set proves anything.
using RegisterMask = std::uint64_t;

inline constexpr RegisterMask all_registers = ~RegisterMask{0};

inline RegisterMask mask_of(RegisterId reg) { return RegisterMask{1} << (reg % 64U); }

inline RegisterMask mask_of(const Terms& terms) {
  RegisterMask mask = 0;
  for (const Term& term : terms) mask |= mask_of(term.reg);
  return mask;
}

// Terms in a pool, all positive. They last until it is cleared.
struct Amounts {
  bool empty() const { return size == 0; }

  RegisterMask mask;
  std::uint32_t first;
  std::uint32_t size;
};

// The operations mean what they do for Terms.
class AmountPool {
 public:
  void clear() { used_ = 0; }
  // It lasts until the next amounts are made.
  std::span<const Term> terms(Amounts amounts) const {
    return {terms_.data() + amounts.first, amounts.size};
  }

  bool covers(Amounts amounts, const Terms& other) const {
    if (other.empty()) return true;
    return (amounts.mask & mask_of(other.front().reg)) != 0 && has_all(amounts, span_of(other));
  }
  bool covers(const Amounts& amounts, const Amounts& other) const {
    return (other.mask & ~amounts.mask) == 0 && has_all(amounts, terms(other));
  }
  bool overlaps(Amounts amounts, const Terms& other) const {
    for (const Term& term : other) {
      if (has(amounts, term.reg)) return true;
    }
    return false;
  }
  bool has(Amounts amounts, RegisterId reg) const {
    if ((amounts.mask & mask_of(reg)) == 0) return false;
    for (const Term& term : terms(amounts)) {
      if (term.reg == reg) return true;
    }
    return false;
  }

  Amounts sum(Amounts amounts, const Terms& other);
  Amounts monus(Amounts amounts, const Terms& other);
  Amounts without(Amounts amounts, RegisterId reg);

 private:
  static std::span<const Term> span_of(const Terms& terms) {
    return {&terms.front(), terms.size()};
  }
  bool has_all(Amounts amounts, std::span<const Term> wanted) const;

  // Empty amounts at the end of the pool, with room for so many terms to be appended.
  Amounts begin_amounts(std::size_t room);
  Term& append(Amounts& amounts, const Term& term);

  // Those from `used_` on are left over from earlier questions.
  std::vector<Term> terms_;
  std::uint32_t used_ = 0;
};

}  // namespace fractran::ir
