// Turns a laid-out program into one ordered list, in which states are registers like any other.
//
// A fraction cannot take and give one prime, so it gives a twin, which another turns back. A fall
// is a plain edge to the next state. The order is layout.hpp, share_temporaries.hpp, this,
// arrays.hpp and primes.hpp.
#pragma once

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

  const ir::Edges& rules() const { return program.states[program.exit]; }
  const Terms& start() const { return program.states[ir::entry].front().give; }
};

// A state with a prime of its own is called by its label, if it has one.
Listing encode(const ir::Program& program, const Layout& layout,
               std::span<const std::string> labels = {});

}  // namespace fractran::backend
