// Finds the rules that some control values may allow, without going through the list.
//
// Each rule stands under one control register that it needs, its key. Those that need none are
// keyless.
#pragma once

#include <set>

#include "runtime/engine/rule_table.hpp"

namespace fractran {

class RuleIndex {
 public:
  // Every register begins as control. The rules outlive this.
  RuleIndex(std::size_t register_count, const RuleTable& rules);

  bool is_data(RegisterId reg) const { return is_data_[reg]; }
  void make_data(std::span<const RegisterId> registers);

  const std::set<std::uint32_t>& keyless_rules() const { return keyless_rules_; }
  // In no order.
  template <class Visit>
  void for_each_keyed_by(RegisterId reg, const Visit& visit) const {
    for (std::uint32_t rule = first_keyed_[reg]; rule != none; rule = next_keyed_[rule])
      visit(rule);
  }
  // Past all rules if there is none.
  std::uint32_t first_rule_needing(RegisterId reg) const {
    return reg < first_needing_.size() ? first_needing_[reg] : none;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  void choose_key(std::uint32_t rule);

  const RuleTable& rules_;
  std::vector<bool> is_data_;
  // How often each register is needed or changed.
  std::vector<std::uint32_t> popularity_;
  std::vector<std::uint32_t> first_needing_;
  // The rules with one key are a linked list.
  std::vector<std::uint32_t> first_keyed_;
  std::vector<std::uint32_t> next_keyed_;
  std::set<std::uint32_t> keyless_rules_;
};

}  // namespace fractran
