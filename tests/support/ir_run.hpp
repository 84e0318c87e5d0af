// Runs the IR directly, one edge at a time. This is what a pass must not change.
#pragma once

#include <functional>

#include "compiler/backend/encode.hpp"

namespace fractran::testing {

struct Behaviour {
  // `cycles` is proved, by meeting the same state and values twice. `stuck` breaks a rule of the
  // IR.
  enum class Ending { halts, fails, stuck, cycles, unknown };

  // Whether one program could show both, as far as each was run.
  bool agrees_with(const Behaviour& other) const;
  std::string to_string() const;

  Ending ending = Ending::unknown;
  // At a halt, the registers that are not 0. At a failure, the fault register.
  Terms result;
  // Each command, with the value that it read or wrote.
  std::vector<std::pair<Command, Integer>> commands;
};

// Reads give 2, 0, 1, 2, 0, 1 and so on. `before_edge` sees each edge that is about to fire.
using EdgeObserver = std::function<void(ir::EdgeRef edge, const std::vector<Integer>& values)>;
Behaviour run_ir(const ir::Program& program, const Terms& inputs, std::size_t most_steps,
                 const EdgeObserver& before_edge = {});

// The encoded rules as a program of one state, so that they can be run too.
ir::Program as_program(backend::Listing listing);

}  // namespace fractran::testing
