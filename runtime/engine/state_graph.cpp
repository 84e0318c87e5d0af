#include "runtime/engine/state_graph.hpp"

#include "runtime/assert.hpp"
#include "runtime/engine/power_watch.hpp"

namespace fractran {

StateGraph::StateGraph(std::size_t register_count, std::vector<Rule> rules, const Terms& watched)
    : first_gauge_(static_cast<RegisterId>(register_count)),
      clock_(static_cast<RegisterId>(register_count + watched.size())),
      watched_(watched),
      values_(clock_ + 1 + spare_registers),
      control_parts_(std::move(rules)),
      is_data_(register_count),
      policy_(register_count, control_parts_),
      rules_mentioning_(register_count),
      first_rule_needing_(clock_, none),
      rules_keyed_by_(register_count),
      key_of_(control_parts_.size(), none) {
  for (RegisterId gauge = first_gauge_; gauge < clock_; ++gauge) data_registers_.push_back(gauge);
  for (std::uint32_t index = 0; index < control_parts_.size(); ++index) {
    const Rule& rule = control_parts_[index];
    data_parts_.push_back({{}, gauges_of(rule.change, watched, first_gauge_), rule.pauses});
    for (const Terms* terms : {&rule.needs, &rule.change}) {
      for (const Term& term : *terms) rules_mentioning_[term.reg].push_back(index);
    }
    for (const Term& need : rule.needs) {
      first_rule_needing_[need.reg] = std::min(first_rule_needing_[need.reg], index);
    }
  }
  for (std::uint32_t index = 0; index < control_parts_.size(); ++index) index_rule(index);
}

void StateGraph::load(const Registers& registers, const Integer& steps) {
  Terms control;
  Terms all;
  shown_control_ = {};
  for (RegisterId reg = 0; reg < first_gauge_; ++reg) {
    values_[reg] = is_data_[reg] ? registers[reg] : 0;
    if (!is_data_[reg]) control.add(reg, registers[reg]);
    if (!watched_.empty()) all.add(reg, registers[reg]);
  }
  const Terms gauges = gauges_of(all, watched_, first_gauge_);
  for (RegisterId gauge = first_gauge_; gauge < clock_; ++gauge) values_[gauge] = gauges[gauge];
  values_[clock_] = steps;

  const std::vector<RegisterId> unfit = policy_.unfit(control, {});
  if (unfit.empty()) {
    const NodeId node = node_for(std::move(control));
    cursor_ = nodes_[node].first_edge;
  } else {
    restart(unfit, control);
  }
}

const Registers& StateGraph::registers() {
  hide_control();
  shown_control_ = *nodes_[edges_[cursor_].from].control;
  for (const Term& term : shown_control_) values_[term.reg] = term.amount;
  return values_;
}

void StateGraph::hide_control() {
  for (const Term& term : shown_control_) values_[term.reg] = 0;
  shown_control_ = {};
}

Pause StateGraph::apply(EdgeId id) {
  const Edge& edge = edges_[id];
  const Rule& rule = data_parts_[edge.rule];
  FRACTRAN_ASSERT(edge.next != none && holds(rule.needs), "only a chosen edge is applied");
  for (const Term& term : rule.change) values_[term.reg] += term.amount;
  values_[clock_] += 1;
  cursor_ = edge.next;
  last_rule_ = edge.rule;
  if (rule.pauses) return Pause::rule;
  const bool at_power =
      edge.watched && std::all_of(&values_[first_gauge_], &values_[clock_],
                                  [](const Integer& gauge) { return gauge.is_zero(); });
  return at_power ? Pause::power : Pause::busy;
}

bool StateGraph::link(EdgeId id) {
  const Terms& control = *nodes_[edges_[id].from].control;
  const Terms& change = control_parts_[edges_[id].rule].change;
  Terms after = control + change;
  const std::vector<RegisterId> unfit = policy_.unfit(after, change);
  if (!unfit.empty()) {
    restart(unfit, control);
    return false;
  }
  edges_[id].watched = !watched_.empty() && std::ranges::all_of(after, [&](const Term& term) {
    return watched_.has(term.reg);
  });
  const NodeId target = node_for(std::move(after));
  edges_[id].next = first_edge_after(edges_[id], target);
  return true;
}

// Within one node, an earlier edge stays disabled unless this one gave something that it needs.
EdgeId StateGraph::first_edge_after(const Edge& edge, NodeId target) const {
  const EdgeId first = nodes_[target].first_edge;
  if (target != edge.from) return first;
  std::uint32_t earliest = edge.rule;
  for (const Term& term : data_parts_[edge.rule].change) {
    if (term.amount.is_positive()) earliest = std::min(earliest, first_rule_needing_[term.reg]);
  }
  const Edge* found = std::ranges::lower_bound(&edges_[first], &edge, earliest, {}, &Edge::rule);
  return static_cast<EdgeId>(found - edges_.data());
}

NodeId StateGraph::node_for(Terms control) {
  const auto [entry, is_new] =
      node_ids_.try_emplace(std::move(control), static_cast<NodeId>(nodes_.size()));
  const auto& [values, node] = *entry;
  if (!is_new) return node;
  const std::size_t first = edges_.size();
  nodes_.push_back({&values, static_cast<EdgeId>(first)});

  std::vector<std::uint32_t> keyed{none};
  for (const Term& term : values) {
    for (const std::uint32_t rule : rules_keyed_by_[term.reg]) {
      if (values.covers(control_parts_[rule].needs)) keyed.push_back(rule);
    }
  }
  std::ranges::sort(keyed);
  auto next_keyed = keyed.begin();
  auto next_keyless = keyless_rules_.begin();
  do {
    const bool keyless = next_keyless != keyless_rules_.end() && *next_keyless < *next_keyed;
    edges_.push_back({.rule = keyless ? *next_keyless++ : *next_keyed++, .from = node});
  } while (!needs(static_cast<EdgeId>(edges_.size() - 1)).empty());
  policy_.note_node(values, edges_.size() - first);
  return node;
}

void StateGraph::restart(const std::vector<RegisterId>& new_data, const Terms& control) {
  hide_control();
  for (const RegisterId reg : new_data) make_data(reg);
  Terms kept;
  for (const auto& [reg, value] : control) {
    if (is_data_[reg]) {
      values_[reg] = value;
    } else {
      kept.add(reg, value);
    }
  }
  // `control` may be a key of this map, so it goes last.
  node_ids_ = {};
  nodes_.clear();
  edges_.clear();
  ++generation_;
  policy_.note_new_start();
  node_for(std::move(kept));
  cursor_ = 0;
}

void StateGraph::make_data(RegisterId reg) {
  if (is_data_[reg]) return;
  is_data_[reg] = true;
  data_registers_.push_back(reg);
  for (const std::uint32_t rule : rules_mentioning_[reg]) {
    data_parts_[rule].needs.add(reg, control_parts_[rule].needs.remove(reg));
    data_parts_[rule].change.add(reg, control_parts_[rule].change.remove(reg));
    if (key_of_[rule] == reg) index_rule(rule);
  }
}

void StateGraph::index_rule(std::uint32_t rule) {
  const Terms& needs = control_parts_[rule].needs;
  if (needs.empty()) {
    key_of_[rule] = none;
    keyless_rules_.insert(rule);
    return;
  }
  const auto popularity = [&](const Term& need) { return rules_mentioning_[need.reg].size(); };
  key_of_[rule] = std::ranges::min_element(needs, {}, popularity)->reg;
  rules_keyed_by_[key_of_[rule]].push_back(rule);
}

}  // namespace fractran
