#include "runtime/engine/counters.hpp"

namespace fractran {
namespace {

class CounterSearch {
 public:
  CounterSearch(const RuleTable& rules, std::span<const std::uint8_t> bounds)
      : rules_(rules), bounds_(bounds), uses_(bounds.size()), is_counter_(bounds.size()) {}

  std::vector<bool> run() {
    for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) note_uses(rule);
    for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) {
      mark_lesser(rule, [&](const Mention& mention) { return mention.is_need(); });
      mark_lesser(rule, [&](const Mention& mention) { return is_gift(mention); });
    }
    for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) mark_pumped(rule);
    for (RegisterId reg = 0; reg < uses_.size(); ++reg) {
      if (!may_be_state(reg)) is_counter_[reg] = true;
    }
    return std::move(is_counter_);
  }

 private:
  using Mention = RuleTable::Mention;
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Use {
    // The first rule that needs the register and nothing else.
    std::uint32_t own_rule = none;
    std::uint32_t rules_needing = 0;
  };

  bool may_be_state(RegisterId reg) const { return uses_[reg].own_rule != none; }
  bool is_gift(const Mention& mention) const { return rules_.change(mention).is_positive(); }

  // The register that is all that the rule needs, or `none`.
  RegisterId only_need(std::uint32_t rule) const {
    RegisterId found = none;
    for (const Mention& mention : rules_.mentions(rule)) {
      if (mention.is_need() && std::exchange(found, mention.reg()) != none) return none;
    }
    return found;
  }

  void note_uses(std::uint32_t rule) {
    for (const Mention& mention : rules_.mentions(rule))
      uses_[mention.reg()].rules_needing += mention.is_need() ? 1U : 0U;
    if (const RegisterId reg = only_need(rule); reg != none)
      uses_[reg].own_rule = std::min(uses_[reg].own_rule, rule);
  }

  // A register with just one rule may be a twin, which is given beside a state or in its place. So
  // it stands for the largest possible state that its rule gives.
  RegisterId meaning_of(RegisterId reg) const {
    if (uses_[reg].rules_needing > 1) return reg;
    RegisterId largest = 0;
    for (const Mention& mention : rules_.mentions(uses_[reg].own_rule)) {
      if (may_be_state(mention.reg()) && is_gift(mention)) largest = mention.reg();
    }
    return std::min(reg, largest);
  }

  // Marks the possible states on one side of the rule that are below another.
  template <class Test>
  void mark_lesser(std::uint32_t rule, const Test& is_on_side) {
    RegisterId state = 0;
    const std::span<const Mention> mentions = rules_.mentions(rule);
    for (auto mention = mentions.rbegin(); mention != mentions.rend(); ++mention) {
      const RegisterId reg = mention->reg();
      if (!may_be_state(reg) || !is_on_side(*mention)) continue;
      // Many states may be coded in the powers of two primes.
      const bool is_half_of_state = reg + 1 == state && bounds_[reg] > 1 && bounds_[state] > 1;
      if (reg < state && !is_half_of_state) is_counter_[reg] = true;
      if (reg > state) state = std::max(state, meaning_of(reg));
    }
  }

  // A rule that needs only a counter fires again and again, unless it gives something whose own
  // rule stands above it.
  void mark_pumped(std::uint32_t rule) {
    const RegisterId need = only_need(rule);
    if (need == none || !is_counter_[need]) return;
    const auto interrupts = [&](const Mention& mention) {
      return is_gift(mention) && !is_counter_[mention.reg()] &&
             uses_[mention.reg()].own_rule < rule;
    };
    if (std::ranges::any_of(rules_.mentions(rule), interrupts)) return;
    for (const Mention& mention : rules_.mentions(rule)) {
      if (is_gift(mention)) is_counter_[mention.reg()] = true;
    }
  }

  const RuleTable& rules_;
  std::span<const std::uint8_t> bounds_;
  std::vector<Use> uses_;
  std::vector<bool> is_counter_;
};

}  // namespace

std::vector<bool> guess_counters(const RuleTable& rules, std::span<const std::uint8_t> bounds) {
  return CounterSearch(rules, bounds).run();
}

}  // namespace fractran
