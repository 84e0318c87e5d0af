// Where a variable is live: some path from there looks at its value before clearing it.
//
// The search goes backwards from the edges that read the variable, so it takes time in proportion
// to its answer. It has no budget, unlike those of flow.hpp, and stays within each body.
#pragma once

#include "compiler/ir/footprints.hpp"
#include "compiler/ir/search_parts.hpp"

namespace fractran::ir {

class Liveness {
 public:
  Liveness(const Program& program, const CallGraph& graph);

  // The calls after which the variable is live.
  std::vector<CallId> calls_before_use(RegisterId variable, const Footprint& footprint);
  // The states after these calls in which the variable has not yet been cleared, on some path.
  std::vector<StateId> states_until_cleared(RegisterId variable, const std::vector<CallId>& calls);

 private:
  bool is_cleared_by(EdgeRef ref, RegisterId variable) const;

  const Program& program_;
  const CallGraph& graph_;
  std::vector<std::vector<EdgeRef>> incoming_;
  // From a variable to the exit of each subroutine whose callers read it there.
  std::multimap<RegisterId, StateId> read_at_exit_;
  Visited visited_;
};

}  // namespace fractran::ir
