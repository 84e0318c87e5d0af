// Runs a flowchart on symbols, within one case.
//
// At the head of a loop it tries a leap. It finds the slots as polynomials in the pass, and shows
// that one pass from those at pass i gives those at pass i + 1. Each test on the way is a guard, as
// in symbolic/loop.hpp, and the leap ends where the first of them fails.
#pragma once

#include "prover/source/flowchart.hpp"
#include "prover/source/operators.hpp"
#include "prover/symbolic/ending.hpp"
#include "prover/symbolic/rounds.hpp"

namespace fractran::prover {

class Walker {
 public:
  struct Setting {
    const Flowchart& chart;
    // For each site.
    const std::vector<bool>& is_cut;
    Symbols& symbols;
    // As for Operators.
    std::span<const RationalPolynomial> hints = {};
    // Gives the results of a recursive fn.
    std::function<SymbolicValues(const ast::Routine&, const SymbolicValues&)> call = {};
    Patience patience = Patience::modest;
  };

  Walker(Setting setting, Case& in_case);

  // With `leaves_cut`, a cut at the first site does not stop it. Throws LoopInTheWay and GiveUp.
  Ending walk(std::size_t site, SymbolicValues slots, bool leaves_cut);

 private:
  enum class Leap { none, made, endless };

  RationalPolynomial value_of(const Operand& operand, const SymbolicValues& slots) const;
  // Returns the next site.
  std::size_t perform(std::size_t site, SymbolicValues& slots);
  Leap leap(std::size_t head, SymbolicValues& slots);
  // The sites of a pass, if it comes back with nothing on the way that a leap must not skip.
  std::optional<std::vector<std::size_t>> pass(std::size_t head, SymbolicValues& slots);
  std::optional<std::vector<RationalPolynomial>> falling(
      const std::vector<RationalPolynomial>& guards);
  void count_visit(std::size_t head);

  Setting setting_;
  const Flowchart& chart_;
  Case& case_;
  Operators operators_;
  std::vector<Exchange> exchanges_;
  // For each site.
  std::vector<std::size_t> times_passed_;
  std::vector<std::optional<std::size_t>> leapt_from_;
  // Of each head, since the last visit of an earlier one.
  std::map<std::size_t, std::size_t> visits_;
};

}  // namespace fractran::prover
