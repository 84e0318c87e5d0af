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
    return (mask_of(other) & ~amounts.mask) == 0 && has_all(amounts, other);
  }
  bool covers(Amounts amounts, Amounts other) const {
    if ((other.mask & ~amounts.mask) != 0) return false;
    return (amounts.first == other.first && amounts.size == other.size) ||
           has_all(amounts, terms(other));
  }
  bool overlaps(Amounts amounts, const Terms& other) const {
    return std::ranges::any_of(other, [&](const Term& term) { return has(amounts, term.reg); });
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
  template <class Range>
  bool has_all(Amounts amounts, const Range& wanted) const {
    const Term* own = terms_.data() + amounts.first;
    const Term* const last = own + amounts.size;
    for (const Term& term : wanted) {
      while (own != last && own->reg < term.reg) ++own;
      if (own == last || own->reg != term.reg || own->amount < term.amount) return false;
    }
    return true;
  }

  // Empty amounts at the end of the pool, with room for so many terms to be appended.
  Amounts begin_amounts(std::size_t room);
  Term& append(Amounts& amounts, const Term& term);

  // Those from `used_` on are left over from earlier questions.
  std::vector<Term> terms_;
  std::uint32_t used_ = 0;
};

}  // namespace fractran::ir
