// The state machine hidden in a list, found while it runs.
//
// Registers that stay small are control: their values together make a node, and are not stored in
// the register file. The others are data. A node's edges are just the rules that its control values
// allow, so choosing a rule costs the same however long the list is. Every register begins as
// control; when one outgrows that it becomes data, and the graph starts again.
#pragma once

#include "runtime/engine/control_policy.hpp"
#include "runtime/engine/rule_index.hpp"
#include "runtime/engine/terms_pool.hpp"
#include "runtime/number/hash_index.hpp"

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
    // What the rule is to the data registers.
    bool pauses = false;
    const Terms* needs = nullptr;
    const Terms* change = nullptr;
  };

  StateGraph(std::size_t register_count, RuleTable rules, const Terms& watched);
  StateGraph(const StateGraph&) = delete;
  StateGraph& operator=(const StateGraph&) = delete;
  ~StateGraph() = default;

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
  // These two leave out control registers, and last as long as the generation.
  const Terms& needs(EdgeId id) const { return *edges_[id].needs; }
  const Terms& change(EdgeId id) const { return *edges_[id].change; }
  bool pauses(EdgeId id) const { return edges_[id].pauses; }
  // In no generation is a need or a change further from 0.
  Integer amount_bound() const;
  std::size_t last_rule() const { return last_rule_; }
  void set_last_rule(std::size_t rule) { last_rule_ = rule; }

  // The register file: the basis, the gauges of the power watch, the clock that counts steps, and a
  // few spares, which are 0 except while blocks run. Its addresses are stable.
  Registers& values() { return values_; }
  const Registers& values() const { return values_; }
  const std::vector<RegisterId>& data_registers() const { return data_registers_; }
  RegisterId first_gauge() const { return first_gauge_; }
  RegisterId clock() const { return clock_; }
  const Integer& steps() const { return values_[clock_]; }

 private:
  // A control register that is not 0.
  struct Setting {
    RegisterId reg;
    std::uint32_t value;
  };
  struct Node {
    EdgeId first_edge;
    std::uint32_t first_setting;
  };

  bool holds(const Terms& needs) const {
    for (const Term& need : needs) {
      if (values_[need.reg] < need.amount) return false;
    }
    return true;
  }
  std::span<const Setting> settings_of(NodeId node) const;
  bool link(EdgeId id);
  void find_control_after(const Edge& edge);
  EdgeId first_edge_after(const Edge& edge, NodeId target) const;
  NodeId node_for(std::span<const Term> control);
  NodeId find_or_add_node(std::span<const Term> control);
  void add_edges(NodeId node, std::span<const Term> control);
  bool allows(std::span<const Term> control, std::uint32_t rule) const;
  Edge make_edge(NodeId from, std::uint32_t rule);
  void restart(std::vector<RegisterId> new_data, std::span<const Term> control);
  void hide_control();

  RegisterId first_gauge_;
  RegisterId clock_;
  Terms watched_;
  Registers values_;
  std::vector<RegisterId> shown_control_;

  RuleTable rules_;
  RuleIndex index_;
  std::vector<RegisterId> data_registers_;
  ControlPolicy policy_;

  std::vector<Node> nodes_;
  // Those of each node in turn, in rising order of register.
  std::vector<Setting> settings_;
  // For each register, the first node in which it is the last that is set, perhaps of another
  // generation. Most states have only that node, and their neighbours are close by here.
  std::vector<NodeId> first_node_with_;
  HashIndex other_nodes_;
  std::vector<Edge> edges_;
  TermsPool data_terms_;
  // For each rule, the last edge that was made of it, perhaps in another generation.
  std::vector<EdgeId> last_edge_of_;

  // Kept only so that making a node allocates nothing.
  struct {
    std::vector<Term> control;
    std::vector<RegisterId> changed;
    std::vector<std::uint32_t> keyed;
    std::vector<Term> needs;
    std::vector<Term> change;
  } scratch_;

  std::size_t generation_ = 0;
  EdgeId cursor_ = 0;
  std::size_t last_rule_ = 0;
};

}  // namespace fractran
