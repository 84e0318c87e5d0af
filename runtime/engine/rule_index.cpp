#include "runtime/engine/rule_index.hpp"

namespace fractran {

RuleIndex::RuleIndex(std::size_t register_count, const RuleTable& rules)
    : rules_(rules),
      is_data_(register_count),
      popularity_(register_count),
      first_needing_(register_count, none),
      first_keyed_(register_count, none),
      next_keyed_(rules.size()) {
  for (auto rule = static_cast<std::uint32_t>(rules.size()); rule-- > 0;) {
    for (const RuleTable::Mention& mention : rules.mentions(rule)) {
      popularity_[mention.reg()] += mention.is_need() && mention.is_change() ? 2U : 1U;
      if (mention.is_need()) first_needing_[mention.reg()] = rule;
    }
  }
  for (auto rule = static_cast<std::uint32_t>(rules.size()); rule-- > 0;) choose_key(rule);
}

void RuleIndex::make_data(std::span<const RegisterId> registers) {
  for (const RegisterId reg : registers) is_data_[reg] = true;
  for (const RegisterId reg : registers) {
    for (std::uint32_t rule = std::exchange(first_keyed_[reg], none); rule != none;)
      choose_key(std::exchange(rule, next_keyed_[rule]));
  }
}

void RuleIndex::choose_key(std::uint32_t rule) {
  RegisterId key = none;
  for (const RuleTable::Mention& mention : rules_.mentions(rule)) {
    if (!mention.is_need() || is_data_[mention.reg()]) continue;
    if (key == none || popularity_[mention.reg()] < popularity_[key]) key = mention.reg();
  }
  if (key == none) {
    keyless_rules_.insert(rule);
  } else {
    next_keyed_[rule] = std::exchange(first_keyed_[key], rule);
  }
}

}  // namespace fractran
