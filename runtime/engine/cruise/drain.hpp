// The commonest loop: an edge takes what it needs for as long as there is any, and a few edges lead
// back to it, such as the one that turns back a twin. A drain is read off the state graph at once,
// so it need not be watched for or remembered, and an array can have two for each element.
#pragma once

#include <boost/container/small_vector.hpp>

#include "runtime/engine/state_graph.hpp"

namespace fractran::cruise {

// Take a state in which no earlier edge of the node applies, and the ceilings hold. If the first
// edge applies, the run makes as many passes as the falling registers have room for. Either way, no
// edge up to the first then applies.
struct Drain {
  struct Amount {
    RegisterId reg;
    std::int64_t amount;
  };
  using Amounts = boost::container::small_vector<Amount, 8>;

  boost::container::small_vector<EdgeId, 8> edges;
  // Of one pass. A register that falls does so by just what the first edge needs of it.
  Amounts changes;
  // The most that some registers may hold. A pass does not change them.
  Amounts ceilings;

  std::int64_t change_of(RegisterId reg) const;
  // The run has chosen the first edge.
  Integer passes_from(const Registers& values) const;
  void take(const Integer& passes, StateGraph& graph) const;
};

// The drain that begins with the edge, as far as the graph has been linked.
std::optional<Drain> drain_at(const StateGraph& graph, EdgeId first);

}  // namespace fractran::cruise
