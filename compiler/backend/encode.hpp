// Turns a laid-out program into one ordered list, in which states are registers like any other.
//
// A fraction cannot take and give one prime, so it gives a twin, which another turns back. A fall
// is a plain edge to the next state. The order is layout.hpp, share_temporaries.hpp, this,
// arrays.hpp and primes.hpp.
#pragma once

#include "compiler/backend/element_tree.hpp"
#include "compiler/backend/layout.hpp"

namespace fractran::backend {

// No rule takes and gives the same register, so each is a fraction in lowest terms.
struct Listing {
  // Its registers include those of the states. Its only edges are the rules, in the exit state, and
  // the start, in the entry state.
  ir::Program program;
  // Loops that take two steps a pass, as they go through a twin.
  std::size_t slow_loops = 0;
  // Once arrays are linked: for the register that stands for one, that of its first element.
  std::vector<RegisterId> first_elements;
  // Once arrays are linked: the trees, in the order of the rules that stand in for them.
  std::vector<ElementTree> trees;

  const ir::Edges& rules() const { return program.states[program.exit]; }
  const Terms& start() const { return program.states[ir::entry].front().give; }
  // Goes down the list, and calls `on_tree` in place of `on_rule` at a stand-in.
  template <class OnRule, class OnTree>
  void for_each_part(const OnRule& on_rule, const OnTree& on_tree) const {
    auto tree = trees.begin();
    for (std::size_t i = 0; i < rules().size(); ++i) {
      if (tree != trees.end() && tree->stand_in == i) {
        on_tree(*tree++);
      } else {
        on_rule(rules()[i]);
      }
    }
  }
};

// A state with a prime of its own is called by its label, if it has one.
Listing encode(const ir::Program& program, const Layout& layout,
               std::span<const std::string> labels = {});

}  // namespace fractran::backend
