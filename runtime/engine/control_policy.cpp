#include "runtime/engine/control_policy.hpp"

#include <numeric>

#include "runtime/engine/counters.hpp"

namespace fractran {
namespace {

// Enough for states coded as powers of one prime, and too few to hide a counting loop.
constexpr std::int64_t largest_control_value = 64;
constexpr std::size_t most_control_registers_set = 16;
constexpr std::size_t few_nodes = 128;
// A register that is set in a larger share of the nodes is what multiplies them.
constexpr std::size_t most_nodes_per_setting = 16;
constexpr std::size_t spare_nodes = 4096;
constexpr std::size_t spare_edges = 1U << 17U;
constexpr std::size_t fewest_elements = 16;
constexpr std::size_t most_rules_per_element = 32;
constexpr std::size_t wide_node = 256;
constexpr std::size_t wide_edge_budget = 1U << 23U;

}  // namespace

ControlPolicy::ControlPolicy(std::size_t register_count, const RuleTable& rules)
    : rule_count_(rules.size()), bounds_(register_count, 1), is_needed_alone_(register_count) {
  std::vector<std::uint32_t> rules_changing(register_count);
  const auto allow = [&](RegisterId reg, const Integer& amount) {
    if (amount > bounds_[reg] && amount <= largest_control_value)
      bounds_[reg] = static_cast<std::uint8_t>(amount.word());
  };
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    std::size_t needs = 0;
    RegisterId needed = 0;
    for (const RuleTable::Mention& mention : rules.mentions(rule)) {
      if (mention.is_change()) ++rules_changing[mention.reg()];
      allow(mention.reg(), rules.change(mention));
      if (!mention.is_need()) continue;
      allow(mention.reg(), rules.need(mention));
      needed = mention.reg();
      ++needs;
    }
    if (needs == 1) is_needed_alone_[needed] = true;
  }
  seems_counter_ = guess_counters(rules, bounds_);
  // An element is filled by one rule and emptied by another.
  std::size_t elements = 0;
  for (RegisterId reg = 0; reg < register_count; ++reg) {
    if (!is_needed_alone_[reg] && rules_changing[reg] == 2) ++elements;
  }
  if (elements < fewest_elements || elements * most_rules_per_element < rules.size()) return;
  // Each element would start the graph again, and each new start throw away the nodes of the whole
  // array. So it is better to guess than to wait.
  for (RegisterId reg = 0; reg < register_count; ++reg) {
    if (seems_counter_[reg]) foreseen_.push_back(reg);
  }
  has_dropped_bystanders_ = true;
}

void ControlPolicy::note_node(std::span<const Term> control, std::size_t edges) {
  for (const Term& term : control) set_in_nodes_.push_back(term.reg);
  ++nodes_;
  edges_ += edges;
  if (edges > wide_node) edges_in_wide_nodes_ += edges;
}

void ControlPolicy::note_new_start() {
  set_in_nodes_.clear();
  nodes_ = edges_ = nodes_at_last_look_ = 0;
}

std::vector<RegisterId> ControlPolicy::unfit(std::span<const Term> control,
                                             std::span<const RegisterId> changed) {
  std::vector<RegisterId> unfit = unfit_in_node(control, changed);
  for (const RegisterId reg : std::exchange(foreseen_, {})) unfit.push_back(reg);
  // States alone make no more nodes than there are rules.
  if (nodes_ > std::max(few_nodes + rule_count_, 2 * nodes_at_last_look_)) {
    nodes_at_last_look_ = nodes_;
    for (const auto& [reg, nodes] : nodes_with_each()) {
      if (seems_counter_[reg] && nodes * most_nodes_per_setting > nodes_) unfit.push_back(reg);
    }
  }
  const auto drop_once = [&](bool is_time, bool& is_done, const auto& is_dropped) {
    if (!is_time || std::exchange(is_done, true)) return;
    for (RegisterId reg = 0; reg < bounds_.size(); ++reg) {
      if (is_dropped(reg)) unfit.push_back(reg);
    }
  };
  // A list that is driven by data alone would rebuild its one wide node for each register in turn.
  drop_once(edges_in_wide_nodes_ > wide_edge_budget, has_dropped_all_,
            [](RegisterId) { return true; });
  // Flags multiply the nodes. Unlike states, they are only ever needed along with something else.
  drop_once(is_overgrown(), has_dropped_bystanders_,
            [&](RegisterId reg) { return !is_needed_alone_[reg]; });
  if (unfit.empty() && is_overgrown()) return most_varied();
  return unfit;
}

// When too many are set, state primes are the ones that just changed, or else the large ones.
std::vector<RegisterId> ControlPolicy::unfit_in_node(std::span<const Term> control,
                                                     std::span<const RegisterId> changed) const {
  std::vector<RegisterId> unfit;
  for (const auto& [reg, value] : control) {
    const bool is_crowded =
        control.size() - unfit.size() > most_control_registers_set &&
        (!std::ranges::binary_search(changed, reg) || changed.size() > most_control_registers_set);
    if (is_crowded || value > bounds_[reg]) unfit.push_back(reg);
  }
  return unfit;
}

std::map<RegisterId, std::size_t> ControlPolicy::nodes_with_each() const {
  std::map<RegisterId, std::size_t> nodes_with;
  for (const RegisterId reg : set_in_nodes_) ++nodes_with[reg];
  return nodes_with;
}

// A state prime is set in few nodes. A flag or a small counter multiplies them.
std::vector<RegisterId> ControlPolicy::most_varied() const {
  const std::map<RegisterId, std::size_t> nodes_with = nodes_with_each();
  const auto fewer = [](const auto& a, const auto& b) { return a.second < b.second; };
  return {std::ranges::max_element(nodes_with, fewer)->first};
}

bool ControlPolicy::is_overgrown() const {
  return nodes_ > spare_nodes + 4 * rule_count_ || edges_ > spare_edges + 16 * rule_count_;
}

}  // namespace fractran
