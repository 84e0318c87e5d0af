// The edges into each state, digested for a search that passes them again and again.
//
// Most edges have nothing to do with most goals, and one test of a mask shows that. A state's ways
// are listed when they are first asked for, and again after a change to one of their sources.
#pragma once

#include "compiler/ir/amount_pool.hpp"
#include "compiler/ir/predecessors.hpp"

namespace fractran::ir {

struct Way {
  bool operator==(const Way&) const = default;

  // Amounts with none of these registers are the same before the edge as after it, and together
  // with what it takes they let no earlier edge fire. A loop adds nothing to them.
  RegisterMask concerns;
  StateId source;
  std::uint32_t index;
};

struct Ways {
  bool operator==(const Ways&) const = default;

  // Those of all the ways together.
  RegisterMask concerns = 0;
  // The source of each way that is no loop.
  boost::container::small_vector<StateId, 4> sources;
  // In the order of Predecessors.
  boost::container::small_vector<Way, 4> list;
  // False if the list breaks off, as there are too many sources or the next has too many edges.
  bool is_complete = false;
};

class WaysIn {
 public:
  WaysIn(const Program& program, const Predecessors& predecessors, std::size_t most_edges)
      : program_(program),
        predecessors_(predecessors),
        most_edges_(most_edges),
        of_(program.states.size()) {}

  const Ways& of(StateId state) {
    Entry& known = of_[state];
    if (known.edition != edition_) [[unlikely]] {
      list_ways(state, known.ways);
      known.edition = edition_;
    }
    return known.ways;
  }

  // Due before the state's edges change.
  void forget_ways_from(StateId source);
  // Due when the state gets a new way in.
  void forget_ways_to(StateId target) { of_[target].edition = 0; }
  // Whether none of those calls has been left out.
  bool is_up_to_date() const;

 private:
  struct Entry {
    // The ways hold only if this is the current one.
    std::uint32_t edition = 0;
    Ways ways;
  };

  void list_ways(StateId state, Ways& ways) const;

  const Program& program_;
  const Predecessors& predecessors_;
  std::size_t most_edges_;
  std::vector<Entry> of_;
  std::uint32_t edition_ = 1;
};

}  // namespace fractran::ir
