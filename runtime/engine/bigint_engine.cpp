#include "runtime/engine/bigint_engine.hpp"

#include "runtime/limits.hpp"

namespace fractran {
namespace {

constexpr std::size_t limbs_per_slice = 1U << 16U;

}  // namespace

BigintEngine::BigintEngine(const Basis& basis, const std::vector<Rule>& rules, const Terms& watched)
    : basis_(basis), watched_(basis.number(watched).value().to_mpz()), registers_(basis.size()) {
  for (const Rule& rule : rules) {
    ratios_.push_back({basis.number(rule.needs + rule.change).value().to_mpz(),
                       basis.number(rule.needs).value().to_mpz(), rule.pauses});
  }
}

void BigintEngine::load(const Registers& registers, const Integer& steps) {
  number_ = basis_.number(registers).value().to_mpz();
  steps_ = steps;
}

Pause BigintEngine::advance(const StepLimit& limit) {
  mpz_ptr n = number_.get_mpz_t();
  for (std::size_t work = 0; work < limbs_per_slice; work += mpz_size(n) * (last_rule_ + 1)) {
    const auto ratio = std::ranges::find_if(ratios_, [&](const Ratio& candidate) {
      return mpz_divisible_p(n, candidate.denominator.get_mpz_t()) != 0;
    });
    if (ratio == ratios_.end()) return Pause::halted;
    if (limit && steps_ >= *limit) return Pause::limit;
    mpz_divexact(n, n, ratio->denominator.get_mpz_t());
    number_ *= ratio->numerator;
    if (mpz_sizeinbase(n, 2) > limits::number_bits) throw NumberTooLarge();
    steps_ += 1;
    last_rule_ = static_cast<std::size_t>(ratio - ratios_.begin());
    if (ratio->pauses) return Pause::rule;
    if (is_watched_power()) return Pause::power;
  }
  return Pause::busy;
}

const Registers& BigintEngine::registers() {
  mpz_class rest = number_;
  for (RegisterId reg = 0; reg < basis_.size(); ++reg) {
    registers_[reg] =
        mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), basis_.value(reg).to_mpz().get_mpz_t());
  }
  return registers_;
}

bool BigintEngine::is_watched_power() const {
  if (watched_ == 1) return false;
  mpz_class rest;
  mpz_remove(rest.get_mpz_t(), number_.get_mpz_t(), watched_.get_mpz_t());
  return rest == 1;
}

}  // namespace fractran
