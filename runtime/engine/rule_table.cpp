#include "runtime/engine/rule_table.hpp"

namespace fractran {

RuleTable::RuleTable(const std::vector<Rule>& rules) {
  for (const Rule& rule : rules) add(rule);
}

void RuleTable::add(const Rule& rule) {
  std::vector<RegisterId> mentioned;
  for (const Terms* terms : {&rule.needs, &rule.change}) {
    for (const Term& term : *terms) mentioned.push_back(term.reg);
  }
  std::ranges::sort(mentioned);
  mentioned.erase(std::unique(mentioned.begin(), mentioned.end()), mentioned.end());
  for (const RegisterId reg : mentioned)
    add_mention(reg, narrowed(rule.needs[reg], wide_needs_),
                narrowed(rule.change[reg], wide_changes_));
  end_rule(rule.pauses);
}

void RuleTable::reserve(std::size_t rules, std::size_t mentions) {
  first_mentions_.reserve(rules + 1);
  pauses_.reserve(rules);
  mentions_.reserve(mentions);
}

Integer RuleTable::amount_bound() const {
  Integer bound = INT16_MAX;
  for (const WideAmounts* wide : {&wide_needs_, &wide_changes_}) {
    for (const auto& [place, amount] : *wide)
      bound = std::max(bound, amount.is_negative() ? -amount : amount);
  }
  return bound;
}

std::vector<Rule> RuleTable::unpacked() const {
  std::vector<Rule> rules(size());
  for (std::size_t index = 0; index < size(); ++index) {
    for (const Mention& mention : mentions(index)) {
      rules[index].needs.add(mention.reg(), need(mention));
      rules[index].change.add(mention.reg(), change(mention));
    }
    rules[index].pauses = pauses(index);
  }
  return rules;
}

// It is for the next mention.
std::int16_t RuleTable::narrowed(const Integer& amount, WideAmounts& wide) const {
  if (amount.is_word() && std::abs(amount.word()) <= INT16_MAX)
    return static_cast<std::int16_t>(amount.word());
  wide.emplace_back(mentions_.size(), amount);
  return Mention::wide;
}

Integer RuleTable::widened(const Mention& mention, const WideAmounts& wide) const {
  const auto place = static_cast<std::size_t>(&mention - mentions_.data());
  return std::ranges::lower_bound(wide, place, {}, &WideAmounts::value_type::first)->second;
}

}  // namespace fractran
