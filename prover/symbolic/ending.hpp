// Where a run on symbols stops, be it that of a list or of a source.
#pragma once

#include <algorithm>

#include "prover/symbolic/facts.hpp"
#include "runtime/program.hpp"

namespace fractran::prover {

using SymbolicValues = std::vector<RationalPolynomial>;

// One of the four commands that read and write, and the number or the character that it passes.
struct Exchange {
  Command command;
  RationalPolynomial value;
};

struct Ending {
  enum class Kind { halts, never_halts, fails, reaches_cut };

  Kind kind;
  Facts facts;
  // Only if it halts or reaches a cut.
  SymbolicValues state = {};
  // The rule or the instruction that comes next, at a cut.
  std::size_t site = 0;
  // The message of a failure.
  std::string failure = {};
  std::vector<Exchange> exchanges = {};
};

// Thrown for a loop that has no closed form. A cut at one of its sites would break it.
class LoopInTheWay : public GiveUp {
 public:
  LoopInTheWay(std::string loop_name, std::vector<std::size_t> its_sites)
      : GiveUp(loop_name + " has no closed form"),
        name(std::move(loop_name)),
        sites(std::move(its_sites)) {}

  // As in "the loop at line 3".
  std::string name;
  std::vector<std::size_t> sites;
};

inline bool is_read(Command command) {
  return command == Command::read_integer || command == Command::read_character;
}

inline std::size_t reads_among(const std::vector<Exchange>& exchanges) {
  return static_cast<std::size_t>(std::ranges::count_if(exchanges, is_read, &Exchange::command));
}

}  // namespace fractran::prover
