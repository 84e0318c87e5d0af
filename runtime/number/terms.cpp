#include "runtime/number/terms.hpp"

#include <boost/container_hash/hash.hpp>

namespace fractran {
namespace {

const Integer zero;

}  // namespace

Terms::Terms(std::initializer_list<Term> terms) {
  for (const Term& term : terms) add(term.reg, term.amount);
}

const Integer& Terms::operator[](RegisterId reg) const {
  const Term* first = terms_.data();
  const Term* last = first + terms_.size();
  const Term* found = std::ranges::lower_bound(first, last, reg, {}, &Term::reg);
  return found != last && found->reg == reg ? found->amount : zero;
}

bool Terms::covers(const Terms& other) const {
  if (size() < other.size()) return false;
  const Term* own = terms_.data();
  const Term* const last = own + size();
  for (const Term& term : other) {
    while (own != last && own->reg < term.reg) ++own;
    if (own == last || own->reg != term.reg || own->amount < term.amount) return false;
  }
  return true;
}

bool Terms::overlaps(const Terms& other) const {
  return std::ranges::any_of(terms_, [&](const Term& term) { return other.has(term.reg); });
}

std::size_t Terms::hash() const {
  std::size_t seed = size();
  for (const Term& term : terms_) {
    boost::hash_combine(seed, term.reg);
    boost::hash_combine(seed, term.amount.hash());
  }
  return seed;
}

void Terms::add(RegisterId reg, const Integer& amount) {
  if (amount.is_zero()) return;
  if (terms_.empty() || terms_.back().reg < reg) {
    terms_.push_back({reg, amount});
    return;
  }
  const auto found = std::ranges::lower_bound(terms_, reg, {}, &Term::reg);
  if (found->reg != reg) {
    terms_.insert(found, {reg, amount});
  } else if ((found->amount += amount).is_zero()) {
    terms_.erase(found);
  }
}

Integer Terms::remove(RegisterId reg) {
  Integer amount = (*this)[reg];
  add(reg, -amount);
  return amount;
}

Terms& Terms::operator+=(const Terms& other) {
  for (const Term& term : other) add(term.reg, term.amount);
  return *this;
}

Terms& Terms::operator-=(const Terms& other) {
  for (const Term& term : other) add(term.reg, -term.amount);
  return *this;
}

Terms operator*(const Terms& terms, const Integer& factor) {
  Terms result;
  for (const Term& term : terms) result.add(term.reg, term.amount * factor);
  return result;
}

Terms monus(const Terms& a, const Terms& b) {
  Terms result;
  for (const Term& term : a) result.add(term.reg, monus(term.amount, b[term.reg]));
  return result;
}

}  // namespace fractran
