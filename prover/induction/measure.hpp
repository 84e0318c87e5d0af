// A measure, which shows that a run cannot go from node to node for ever.
#pragma once

#include "prover/induction/argument.hpp"
#include "prover/symbolic/reasoner.hpp"

namespace fractran::prover {

// One way from a node to the next, with the values of their variables. Nodes are numbered here.
struct Transition {
  std::size_t from;
  std::size_t to;
  Facts facts;
  SymbolicValues before;
  SymbolicValues after;
};

// An amount for each node.
using Amounts = std::vector<Polynomial>;
// They are compared in this order, as the letters of a word are.
using Measure = std::vector<Amounts>;

enum class Trend { falls, never_rises, may_rise };

// To fall, it also has to be natural before.
inline Trend trend_of(const Amounts& amounts, const Transition& way, Reasoner& reasoner) {
  const RationalPolynomial before = value_with(amounts.at(way.from), way.before);
  const RationalPolynomial drop = before - value_with(amounts.at(way.to), way.after);
  if (!reasoner.imply(way.facts, drop)) return Trend::may_rise;
  return reasoner.imply(way.facts, drop - 1) && reasoner.imply(way.facts, before)
             ? Trend::falls
             : Trend::never_rises;
}

inline bool falls_in_all(const Measure& measure, const std::vector<Transition>& ways,
                         Reasoner& reasoner) {
  return std::ranges::all_of(ways, [&](const Transition& way) {
    for (const Amounts& amounts : measure) {
      const Trend trend = trend_of(amounts, way, reasoner);
      if (trend != Trend::never_rises) return trend == Trend::falls;
    }
    return false;
  });
}

}  // namespace fractran::prover
