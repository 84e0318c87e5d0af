// Decides which registers stop being control in a state graph. Any decision gives the same run; a
// good one gives a small graph with few edges at each node, and few new starts.
#pragma once

#include <map>
#include <span>

#include "runtime/engine/engine.hpp"

namespace fractran {

class ControlPolicy {
 public:
  ControlPolicy(std::size_t register_count, const RuleTable& rules);

  void note_node(std::span<const Term> control, std::size_t edges);
  void note_new_start();

  // The registers that should become data, before a node is made for `control`. `changed` are those
  // that changed on the way there. Both are in rising order. Some of the result may be data
  // already.
  std::vector<RegisterId> unfit(std::span<const Term> control, std::span<const RegisterId> changed);

 private:
  std::vector<RegisterId> unfit_in_node(std::span<const Term> control,
                                        std::span<const RegisterId> changed) const;
  std::map<RegisterId, std::size_t> nodes_with_each() const;
  std::vector<RegisterId> most_varied() const;
  bool is_overgrown() const;

  std::size_t rule_count_;
  // A register that passes the largest amount that any rule mentions is counting something.
  std::vector<std::uint8_t> bounds_;
  // Whether some rule needs the register and nothing else.
  std::vector<bool> is_needed_alone_;
  std::vector<bool> seems_counter_;
  // They become data before the first node.
  std::vector<RegisterId> foreseen_;

  std::vector<RegisterId> set_in_nodes_;
  std::size_t nodes_ = 0;
  std::size_t nodes_at_last_look_ = 0;
  std::size_t edges_ = 0;
  std::size_t edges_in_wide_nodes_ = 0;
  bool has_dropped_bystanders_ = false;
  bool has_dropped_all_ = false;
};

}  // namespace fractran
