#include "runtime/engine/terms_pool.hpp"

namespace fractran {

const Terms& TermsPool::share(std::span<const Term> terms) {
  if (terms.empty()) return none_;
  std::uint64_t hash = 0;
  for (const Term& term : terms) {
    const auto amount = static_cast<std::uint64_t>(term.amount.is_word() ? term.amount.word() : 0);
    hash = (std::rotl(hash, 23) + term.reg + (amount << 32U)) * 0x9E3779B97F4A7C15U;
  }
  Recent& recent = recent_[static_cast<std::size_t>(hash >> (64 - recent_bits))];
  if (recent.hash == hash && recent.terms != nullptr && std::ranges::equal(*recent.terms, terms))
    return *recent.terms;
  Terms& fresh = kept_.emplace_back();
  for (const Term& term : terms) fresh.add(term.reg, term.amount);
  recent = {hash, &fresh};
  return fresh;
}

void TermsPool::clear() {
  kept_.clear();
  std::ranges::fill(recent_, Recent());
}

}  // namespace fractran
