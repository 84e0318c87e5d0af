#include "runtime/engine/rule_table.hpp"

namespace fractran {

RuleTable::RuleTable(const std::vector<Rule>& rules) {
  for (const Rule& rule : rules) {
    Terms mentioned = rule.needs;
    for (const Term& term : rule.change) {
      if (!mentioned.has(term.reg)) mentioned.add(term.reg, 1);
    }
    for (const Term& term : mentioned)
      add_mention(term.reg, rule.needs[term.reg], rule.change[term.reg]);
    end_rule();
    pauses_.back() = rule.pauses;
  }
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

Integer RuleTable::widened(const Mention& mention, const WideAmounts& wide) const {
  const auto place = static_cast<std::size_t>(&mention - mentions_.data());
  return std::ranges::lower_bound(wide, place, {}, &WideAmounts::value_type::first)->second;
}

}  // namespace fractran
