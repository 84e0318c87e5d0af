#include "runtime/engine/state_graph.hpp"

#include "runtime/assert.hpp"
#include "runtime/engine/power_watch.hpp"

namespace fractran {

StateGraph::StateGraph(std::size_t register_count, RuleTable rules, const Terms& watched)
    : first_gauge_(static_cast<RegisterId>(register_count)),
      clock_(static_cast<RegisterId>(register_count + watched.size())),
      watched_(watched),
      values_(clock_ + 1 + spare_registers),
      rules_(std::move(rules)),
      index_(register_count, rules_),
      policy_(register_count, rules_),
      first_node_with_(register_count, none),
      last_edge_of_(rules_.size(), none) {
  for (RegisterId gauge = first_gauge_; gauge < clock_; ++gauge) data_registers_.push_back(gauge);
}

// A gauge is a sum over the registers, or a difference of two products with watched exponents.
Integer StateGraph::amount_bound() const {
  Integer factor = watched_.empty() ? 1 : first_gauge_;
  for (const Term& term : watched_) factor = std::max(factor, 2 * term.amount);
  return rules_.amount_bound() * factor;
}

void StateGraph::load(const Registers& registers, const Integer& steps) {
  std::vector<Term> control;
  Terms all;
  shown_control_.clear();
  for (RegisterId reg = 0; reg < first_gauge_; ++reg) {
    if (registers[reg].is_zero()) {
      values_[reg] = 0;
      continue;
    }
    values_[reg] = index_.is_data(reg) ? registers[reg] : 0;
    if (!index_.is_data(reg)) control.push_back({reg, registers[reg]});
    if (!watched_.empty()) all.add(reg, registers[reg]);
  }
  const Terms gauges = gauges_of(all, watched_, first_gauge_);
  for (RegisterId gauge = first_gauge_; gauge < clock_; ++gauge) values_[gauge] = gauges[gauge];
  values_[clock_] = steps;

  const std::vector<RegisterId> unfit = policy_.unfit(control, {});
  if (unfit.empty()) {
    const NodeId node = node_for(control);
    cursor_ = nodes_[node].first_edge;
  } else {
    restart(unfit, control);
  }
}

const Registers& StateGraph::registers() {
  hide_control();
  for (const auto& [reg, value] : settings_of(edges_[cursor_].from)) {
    shown_control_.push_back(reg);
    values_[reg] = value;
  }
  return values_;
}

void StateGraph::hide_control() {
  for (const RegisterId reg : shown_control_) values_[reg] = 0;
  shown_control_.clear();
}

std::span<const StateGraph::Setting> StateGraph::settings_of(NodeId node) const {
  const std::size_t first = nodes_[node].first_setting;
  const std::size_t end =
      node + 1 < nodes_.size() ? nodes_[node + 1].first_setting : settings_.size();
  return {settings_.data() + first, end - first};
}

Pause StateGraph::apply(EdgeId id) {
  const Edge& edge = edges_[id];
  FRACTRAN_ASSERT(edge.next != none && holds(*edge.needs), "only a chosen edge is applied");
  for (const Term& term : *edge.change) values_[term.reg] += term.amount;
  values_[clock_] += 1;
  cursor_ = edge.next;
  last_rule_ = edge.rule;
  if (edge.pauses) return Pause::rule;
  const bool at_power =
      edge.watched && std::all_of(&values_[first_gauge_], &values_[clock_],
                                  [](const Integer& gauge) { return gauge.is_zero(); });
  return at_power ? Pause::power : Pause::busy;
}

bool StateGraph::link(EdgeId id) {
  find_control_after(edges_[id]);
  const std::vector<Term>& after = scratch_.control;
  std::vector<RegisterId> unfit = policy_.unfit(after, scratch_.changed);
  if (!unfit.empty()) {
    std::vector<Term> before;
    for (const auto& [reg, value] : settings_of(edges_[id].from)) before.push_back({reg, value});
    restart(std::move(unfit), before);
    return false;
  }
  edges_[id].watched = !watched_.empty() && std::ranges::all_of(after, [&](const Term& term) {
    return watched_.has(term.reg);
  });
  const NodeId target = node_for(after);
  edges_[id].next = first_edge_after(edges_[id], target);
  return true;
}

// Merges the settings of the edge's node with what its rule does to control registers.
void StateGraph::find_control_after(const Edge& edge) {
  std::vector<Term>& after = scratch_.control;
  after.clear();
  scratch_.changed.clear();
  const std::span<const Setting> before = settings_of(edge.from);
  auto next = before.begin();
  for (const RuleTable::Mention& mention : rules_.mentions(edge.rule)) {
    const RegisterId reg = mention.reg();
    if (!mention.is_change() || index_.is_data(reg)) continue;
    scratch_.changed.push_back(reg);
    for (; next != before.end() && next->reg < reg; ++next)
      after.push_back({next->reg, next->value});
    Integer value = rules_.change(mention);
    if (next != before.end() && next->reg == reg) value += next++->value;
    if (!value.is_zero()) after.push_back({reg, std::move(value)});
  }
  for (; next != before.end(); ++next) after.push_back({next->reg, next->value});
}

// Within one node, an earlier edge stays disabled unless this one gave something that it needs.
EdgeId StateGraph::first_edge_after(const Edge& edge, NodeId target) const {
  const EdgeId first = nodes_[target].first_edge;
  if (target != edge.from) return first;
  std::uint32_t earliest = edge.rule;
  for (const Term& term : *edge.change) {
    if (term.amount.is_positive())
      earliest = std::min(earliest, index_.first_rule_needing(term.reg));
  }
  const Edge* found = std::ranges::lower_bound(&edges_[first], &edge, earliest, {}, &Edge::rule);
  return static_cast<EdgeId>(found - edges_.data());
}

// If there is no such node, it is to be the next.
NodeId StateGraph::find_or_add_node(std::span<const Term> control) {
  const auto is_it = [&](NodeId node) {
    const std::span<const Setting> settings = settings_of(node);
    return std::equal(
        settings.begin(), settings.end(), control.begin(), control.end(),
        [](const Setting& a, const Term& b) { return a.reg == b.reg && a.value == b.amount; });
  };
  const auto fresh = static_cast<NodeId>(nodes_.size());
  if (!control.empty()) {
    NodeId& first = first_node_with_[control.back().reg];
    if (first >= fresh || settings_of(first).empty() ||
        settings_of(first).back().reg != control.back().reg)
      return first = fresh;
    if (is_it(first)) return first;
  }
  std::size_t hash = 0;
  for (const auto& [reg, value] : control)
    hash = hash * 1'000'003 + std::size_t{reg} * 67 + static_cast<std::size_t>(value.word());
  return other_nodes_.find_or_add(hash, fresh, is_it);
}

// The policy has found these values fit, so they are small.
NodeId StateGraph::node_for(std::span<const Term> control) {
  const NodeId node = find_or_add_node(control);
  if (node < nodes_.size()) return node;
  const std::size_t first = edges_.size();
  nodes_.push_back({static_cast<EdgeId>(first), static_cast<std::uint32_t>(settings_.size())});
  for (const auto& [reg, value] : control) {
    FRACTRAN_ASSERT(value.is_positive() && value <= UINT8_MAX, "control values are small");
    settings_.push_back({reg, static_cast<std::uint32_t>(value.word())});
  }
  add_edges(node, control);
  policy_.note_node(control, edges_.size() - first);
  return node;
}

void StateGraph::add_edges(NodeId node, std::span<const Term> control) {
  std::vector<std::uint32_t>& keyed = scratch_.keyed;
  keyed.clear();
  for (const Term& term : control) {
    index_.for_each_keyed_by(term.reg, [&](std::uint32_t rule) {
      if (allows(control, rule)) keyed.push_back(rule);
    });
  }
  std::ranges::sort(keyed);
  keyed.push_back(none);
  auto next_keyed = keyed.begin();
  auto next_keyless = index_.keyless_rules().begin();
  do {
    const bool keyless =
        next_keyless != index_.keyless_rules().end() && *next_keyless < *next_keyed;
    edges_.push_back(make_edge(node, keyless ? *next_keyless++ : *next_keyed++));
  } while (!edges_.back().needs->empty());
}

bool StateGraph::allows(std::span<const Term> control, std::uint32_t rule) const {
  auto next = control.begin();
  for (const RuleTable::Mention& mention : rules_.mentions(rule)) {
    if (!mention.is_need() || index_.is_data(mention.reg())) continue;
    while (next != control.end() && next->reg < mention.reg()) ++next;
    if (next == control.end() || next->reg != mention.reg() || next->amount < rules_.need(mention))
      return false;
  }
  return true;
}

// It is to be the next edge.
StateGraph::Edge StateGraph::make_edge(NodeId from, std::uint32_t rule) {
  Edge edge{.rule = rule, .from = from};
  if (rule == none) {
    edge.needs = edge.change = &data_terms_.share({});
    return edge;
  }
  edge.pauses = rules_.pauses(rule);
  const EdgeId last = std::exchange(last_edge_of_[rule], static_cast<EdgeId>(edges_.size()));
  if (last < edges_.size() && edges_[last].rule == rule) {
    edge.needs = edges_[last].needs;
    edge.change = edges_[last].change;
    return edge;
  }
  scratch_.needs.clear();
  scratch_.change.clear();
  Terms whole_change;
  for (const RuleTable::Mention& mention : rules_.mentions(rule)) {
    if (!watched_.empty()) whole_change.add(mention.reg(), rules_.change(mention));
    if (!index_.is_data(mention.reg())) continue;
    if (mention.is_need()) scratch_.needs.push_back({mention.reg(), rules_.need(mention)});
    if (mention.is_change()) scratch_.change.push_back({mention.reg(), rules_.change(mention)});
  }
  for (const Term& gauge : gauges_of(whole_change, watched_, first_gauge_))
    scratch_.change.push_back(gauge);
  edge.needs = &data_terms_.share(scratch_.needs);
  edge.change = &data_terms_.share(scratch_.change);
  return edge;
}

void StateGraph::restart(std::vector<RegisterId> new_data, std::span<const Term> control) {
  hide_control();
  std::ranges::stable_sort(new_data);
  new_data.erase(std::unique(new_data.begin(), new_data.end()), new_data.end());
  std::erase_if(new_data, [&](RegisterId reg) { return index_.is_data(reg); });
  index_.make_data(new_data);
  data_registers_.insert(data_registers_.end(), new_data.begin(), new_data.end());
  std::vector<Term> kept;
  for (const Term& term : control) {
    if (index_.is_data(term.reg)) {
      values_[term.reg] = term.amount;
    } else {
      kept.push_back(term);
    }
  }
  other_nodes_ = HashIndex();
  nodes_.clear();
  settings_.clear();
  edges_.clear();
  data_terms_.clear();
  ++generation_;
  policy_.note_new_start();
  node_for(kept);
  cursor_ = 0;
}

}  // namespace fractran
