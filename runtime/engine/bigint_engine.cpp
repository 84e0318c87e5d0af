#include "runtime/engine/bigint_engine.hpp"

#include "runtime/limits.hpp"

namespace fractran {
namespace {

constexpr std::size_t limbs_per_slice = 1U << 16U;

}  // namespace

BigintEngine::BigintEngine(const Basis& basis, const std::vector<Rule>& rules, const Terms& watched)
    : basis_(basis), watched_(basis.number(watched).value().to_big()), registers_(basis.size()) {
  for (const Rule& rule : rules) {
    ratios_.push_back({basis.number(rule.needs + rule.change).value().to_big(),
                       basis.number(rule.needs).value().to_big(), rule.pauses});
  }
}

void BigintEngine::load(const Registers& registers, const Integer& steps) {
  number_ = basis_.number(registers).value().to_big();
  steps_ = steps;
}

Pause BigintEngine::advance(const StepLimit& limit) {
  for (std::size_t work = 0; work < limbs_per_slice; work += limbs_of(number_) * (last_rule_ + 1)) {
    const auto ratio = std::ranges::find_if(ratios_, [&](const Ratio& candidate) {
      return divide_exactly(number_, candidate.denominator);
    });
    if (ratio == ratios_.end()) return Pause::halted;
    const bool is_at_limit = limit && steps_ >= *limit;
    number_ *= is_at_limit ? ratio->denominator : ratio->numerator;
    if (is_at_limit) return Pause::limit;
    if (bits_of(number_) > limits::number_bits) throw NumberTooLarge();
    steps_ += 1;
    last_rule_ = static_cast<std::size_t>(ratio - ratios_.begin());
    if (ratio->pauses) return Pause::rule;
    if (is_watched_power()) return Pause::power;
  }
  return Pause::busy;
}

const Registers& BigintEngine::registers() {
  Big rest = number_;
  for (RegisterId reg = 0; reg < basis_.size(); ++reg) {
    registers_[reg] = remove_factor(rest, basis_.value(reg).to_big());
  }
  return registers_;
}

bool BigintEngine::is_watched_power() const {
  if (watched_ == 1) return false;
  Big rest = number_;
  remove_factor(rest, watched_);
  return rest == 1;
}

}  // namespace fractran
