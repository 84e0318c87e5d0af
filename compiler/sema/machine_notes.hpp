// What the translator of a machine knows of the source that it wrote, for the views.
#pragma once

#include "runtime/tape.hpp"

namespace fractran {

struct MachineNotes {
  // By the number of a line of the source: the machine's label for the code on it.
  std::map<std::size_t, std::string> labels;
  // By the offset in the source of each statement that begins one of the machine's own steps: the
  // state of a Turing machine there.
  std::map<std::size_t, std::size_t> steps;
  std::optional<TuringTable> turing;
  // Whether its tape is among the outputs.
  bool shows_tape = false;
};

}  // namespace fractran
