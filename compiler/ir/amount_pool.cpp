#include "compiler/ir/amount_pool.hpp"

namespace fractran::ir {

inline Amounts AmountPool::begin_amounts(std::size_t room) {
  if (used_ + room > terms_.size()) terms_.resize(2 * (used_ + room));
  return {.first = used_};
}

inline Term& AmountPool::append(Amounts& amounts, const Term& term) {
  amounts.mask |= mask_of(term.reg);
  ++amounts.size;
  return terms_[used_++] = term;
}

bool AmountPool::has_all(Amounts amounts, std::span<const Term> wanted) const {
  const Term* own = terms_.data() + amounts.first;
  const Term* const last = own + amounts.size;
  for (const Term& term : wanted) {
    while (own != last && own->reg < term.reg) ++own;
    if (own == last || own->reg != term.reg || own->amount < term.amount) return false;
  }
  return true;
}

Amounts AmountPool::sum(Amounts amounts, const Terms& other) {
  if (other.empty()) return amounts;
  Amounts result = begin_amounts(amounts.size + other.size());
  auto added = other.begin();
  const auto last = other.end();
  for (const Term& term : terms(amounts)) {
    for (; added != last && added->reg < term.reg; ++added) append(result, *added);
    Term& copy = append(result, term);
    if (added != last && added->reg == term.reg) copy.amount += (added++)->amount;
  }
  for (; added != last; ++added) append(result, *added);
  return result;
}

Amounts AmountPool::monus(Amounts amounts, const Terms& other) {
  Amounts result = begin_amounts(amounts.size);
  auto taken = other.begin();
  const auto last = other.end();
  for (const Term& term : terms(amounts)) {
    while (taken != last && taken->reg < term.reg) ++taken;
    if (taken == last || taken->reg != term.reg) {
      append(result, term);
    } else if (taken->amount < term.amount) {
      append(result, term).amount -= taken->amount;
    }
  }
  return result;
}

Amounts AmountPool::without(Amounts amounts, RegisterId reg) {
  if (!has(amounts, reg)) return amounts;
  Amounts result = begin_amounts(amounts.size);
  for (const Term& term : terms(amounts)) {
    if (term.reg != reg) append(result, term);
  }
  return result;
}

}  // namespace fractran::ir
