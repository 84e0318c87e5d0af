// Decides which registers stop being control in a state graph. Any decision gives the same run; a
// good one gives a small graph with few edges at each node, and few new starts.
#pragma once

#include <span>

#include "runtime/engine/engine.hpp"

namespace fractran {

class ControlPolicy {
 public:
  ControlPolicy(std::size_t register_count, const std::vector<Rule>& rules);

  void note_node(const Terms& control, std::size_t edges);
  void note_new_start();

  // The registers that should become data, before a node is made for `control`. `changed` is what
  // led there. Some of them may be data already.
  std::vector<RegisterId> unfit(const Terms& control, const Terms& changed);

 private:
  std::vector<RegisterId> unfit_in_node(const Terms& control, const Terms& changed) const;
  std::vector<RegisterId> most_varied() const;
  bool is_overgrown() const;

  std::size_t rule_count_;
  // A register that passes the largest amount that any rule mentions is counting something.
  std::vector<std::int64_t> bounds_;
  // Whether some rule needs the register and nothing else.
  std::vector<bool> is_needed_alone_;
  bool has_array_ = false;

  std::vector<RegisterId> set_in_nodes_;
  std::size_t nodes_ = 0;
  std::size_t edges_ = 0;
  std::size_t edges_in_wide_nodes_ = 0;
  std::size_t new_starts_ = 0;
  bool has_dropped_bystanders_ = false;
  bool has_dropped_all_ = false;
};

}  // namespace fractran
