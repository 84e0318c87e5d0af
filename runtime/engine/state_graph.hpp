// The state machine hidden in a list, found while it runs.
//
// Registers that stay small are control: their values together make a node, and are not stored in
// the register file. The others are data. A node's edges are just the rules that its control values
// allow, so choosing a rule costs the same however long the list is. Every register begins as
// control; when one outgrows that it becomes data, and the graph starts again.
#pragma once

#include <set>
#include <unordered_map>

#include "runtime/engine/control_policy.hpp"

namespace fractran {

using NodeId = std::uint32_t;
using EdgeId = std::uint32_t;

class StateGraph {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr std::size_t spare_registers = 16;

  // A node's edges are consecutive, and the last has no needs. If `rule` is `none` it is the halt.
  struct Edge {
    std::uint32_t rule = none;
    NodeId from = none;
    // The first edge that can apply after this one, or `none` until this one has been chosen.
    EdgeId next = none;
    // Whether N can be a watched power after it.
    bool watched = false;
  };

  StateGraph(std::size_t register_count, std::vector<Rule> rules, const Terms& watched);

  void load(const Registers& registers, const Integer& steps);
  // The register file with the control values filled in.
  const Registers& registers();

  // The edge that applies now. Choosing it may start a new generation.
  EdgeId choose() {
    while (true) {
      while (!holds(needs(cursor_))) ++cursor_;
      if (edges_[cursor_].next != none || is_halt(cursor_) || link(cursor_)) return cursor_;
    }
  }
  // Applies the chosen edge.
  Pause apply(EdgeId id);
  // For those who change the register file themselves: no earlier edge of its node applies.
  void move_to(EdgeId id) { cursor_ = id; }
  void rewind() { cursor_ = first_edge_of(cursor_); }
  EdgeId cursor() const { return cursor_; }

  // Edge ids from another generation mean nothing.
  std::size_t generation() const { return generation_; }
  std::size_t edge_count() const { return edges_.size(); }
  const Edge& edge(EdgeId id) const { return edges_[id]; }
  EdgeId first_edge_of(EdgeId sibling) const { return nodes_[edges_[sibling].from].first_edge; }
  bool is_halt(EdgeId id) const { return edges_[id].rule == none; }
  // These two leave out control registers.
  const Terms& needs(EdgeId id) const { return data_part(id).needs; }
  const Terms& change(EdgeId id) const { return data_part(id).change; }
  bool pauses(EdgeId id) const { return data_part(id).pauses; }
  const std::vector<Rule>& control_parts() const { return control_parts_; }
  const std::vector<Rule>& data_parts() const { return data_parts_; }
  std::size_t last_rule() const { return last_rule_; }
  void set_last_rule(std::size_t rule) { last_rule_ = rule; }

  // The register file: the basis, the gauges of the power watch, the clock that counts steps, and a
  // few spares that stay 0. Its addresses are stable.
  Registers& values() { return values_; }
  const Registers& values() const { return values_; }
  const std::vector<RegisterId>& data_registers() const { return data_registers_; }
  RegisterId first_gauge() const { return first_gauge_; }
  RegisterId clock() const { return clock_; }
  Integer* spare(std::size_t index) { return &values_.at(clock_ + 1 + index); }
  const Integer& steps() const { return values_[clock_]; }

 private:
  struct Node {
    const Terms* control;
    EdgeId first_edge;
  };
  struct Hash {
    std::size_t operator()(const Terms& terms) const { return terms.hash(); }
  };

  const Rule& data_part(EdgeId id) const {
    return is_halt(id) ? halt_rule_ : data_parts_[edges_[id].rule];
  }
  bool holds(const Terms& needs) const {
    for (const Term& need : needs) {
      if (values_[need.reg] < need.amount) return false;
    }
    return true;
  }
  bool link(EdgeId id);
  EdgeId first_edge_after(const Edge& edge, NodeId target) const;
  NodeId node_for(Terms control);
  void restart(const std::vector<RegisterId>& new_data, const Terms& control);
  void make_data(RegisterId reg);
  void index_rule(std::uint32_t rule);
  void hide_control();

  RegisterId first_gauge_;
  RegisterId clock_;
  Terms watched_;
  Registers values_;
  Terms shown_control_;

  std::vector<Rule> control_parts_;
  std::vector<Rule> data_parts_;
  Rule halt_rule_;
  std::vector<bool> is_data_;
  std::vector<RegisterId> data_registers_;
  ControlPolicy policy_;
  std::vector<std::vector<std::uint32_t>> rules_mentioning_;
  std::vector<std::uint32_t> first_rule_needing_;
  // Each rule stands under one control register that it needs, or among the keyless.
  std::vector<std::vector<std::uint32_t>> rules_keyed_by_;
  std::vector<RegisterId> key_of_;
  std::set<std::uint32_t> keyless_rules_;

  std::unordered_map<Terms, NodeId, Hash> node_ids_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::size_t generation_ = 0;
  EdgeId cursor_ = 0;
  std::size_t last_rule_ = 0;
};

}  // namespace fractran
