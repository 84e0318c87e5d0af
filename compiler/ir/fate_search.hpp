// What becomes of something extra in this register?
//
// The search goes forwards over every edge that could be tried before one looks at the register. It
// has an answer only if all paths first meet the same loop.
#pragma once

#include <boost/container/static_vector.hpp>

#include "compiler/ir/endless_loops.hpp"
#include "compiler/ir/search_parts.hpp"

namespace fractran::ir {

// A loop that turns `take` into `give`. If nothing ever looks at the register, it is as if cleared.
struct Conversion {
  // Whether anything on the way to the loop looks at one of these registers, as the head of an
  // endless loop does at an output.
  bool is_watched(const Terms& terms) const;

  Terms take;
  Terms give;
  // The states with such a loop.
  std::vector<StateId> places;
  // The way there: where it begins, and the edges that are tried before one is reached.
  StateId start;
  std::vector<const Edge*> passed;
  EndlessLoops* endless;
};

class FateSearch {
 public:
  FateSearch(const Program& program, EndlessLoops& endless, Budget budget)
      : program_(program), endless_(endless), budget_(budget), visited_(program.states.size()) {}

  // Nothing on the way to the conversion looks at what it takes.
  std::optional<Conversion> fate(StateId state, RegisterId reg);
  std::size_t work() const { return budget_.work(); }

 private:
  // Follows the edges from the state, and returns false if there is no answer.
  bool walk(StateId state, RegisterId reg);

  const Program& program_;
  EndlessLoops& endless_;
  Budget budget_;
  Visited visited_;
  // Each edge that is paid for adds at most one to these.
  boost::container::static_vector<StateId, Budget::most + 1> pending_;
  boost::container::static_vector<const Edge*, Budget::most> passed_;
  boost::container::static_vector<StateId, Budget::most + 1> places_;
  // Null until the walk has met one.
  const Edge* loop_ = nullptr;
};

}  // namespace fractran::ir
