// The ways into each state, kept up to date while a pass changes the edges.
#pragma once

#include "compiler/ir/ir.hpp"

namespace fractran::ir {

struct EdgeRef {
  bool operator==(const EdgeRef&) const = default;
  StateId state;
  std::size_t index;
};

using EdgeRefs = boost::container::small_vector<EdgeRef, 8>;

// Longer lists of edges or sources are not searched, or the passes would be quadratic.
inline constexpr std::size_t longest_scan = 64;

// A state may be listed that no longer leads here, but none that does is ever missing.
class Predecessors {
 public:
  using States = boost::container::small_vector<StateId, 4>;

  explicit Predecessors(const Program& program) : program_(program), of_(program.states.size()) {}
  // For a copy of the program.
  Predecessors(const Program& copy, const Predecessors& original)
      : program_(copy), of_(original.of_) {}

  void note(StateId source, StateId target) {
    States& sources = of_[target];
    if (sources.size() <= longest_scan && std::ranges::find(sources, source) == sources.end())
      sources.push_back(source);
  }

  // Null if they are too many to be worth a look.
  const States* sources(StateId state) const {
    return of_[state].size() > longest_scan ? nullptr : &of_[state];
  }

  // Nothing if they are too many to be worth a look.
  std::optional<EdgeRefs> incoming(StateId state) const {
    // It is built in place, as moving a small_vector copies it.
    std::optional<EdgeRefs> refs;
    if (sources(state) != nullptr && !list_incoming(state, refs.emplace())) refs.reset();
    return refs;
  }

 private:
  bool list_incoming(StateId state, EdgeRefs& refs) const {
    for (const StateId source : of_[state]) {
      const Edges& edges = program_.states[source];
      if (source != state && edges.size() > longest_scan) return false;
      for (std::size_t index = 0; index < edges.size(); ++index) {
        if (edges[index].target == state) refs.push_back({source, index});
      }
    }
    return true;
  }

  const Program& program_;
  std::vector<States> of_;
};

}  // namespace fractran::ir
