// The symbols of a proof: the inputs, and the counts that no polynomial in them gives.
#pragma once

#include <span>

#include "prover/symbolic/facts.hpp"

namespace fractran::prover {

class Symbols {
 public:
  struct Definition {
    std::string name;
    // A count is the first pass at which this is negative. It falls with every pass.
    std::optional<Amount> margin = {};
  };

  Symbols() : definitions_(pass_index + 1) {}

  Variable add_input(std::string name);
  const std::vector<Definition>& definitions() const { return definitions_; }

  // These add what they know of their result to the facts. Before they bring in a symbol, they try
  // whether the result is plainly a known one, or one of `hints`.
  //
  // The first pass at which `margin` is negative. By the facts it is natural at pass 0, and falls
  // with every pass.
  Amount first_negative(Facts& facts, const Amount& margin, std::span<const Amount> hints = {});
  // By the facts, the dividend is natural and the divisor is at least 1.
  Amount quotient(Facts& facts, const Amount& dividend, const Amount& divisor,
                  std::span<const Amount> hints = {});

  // The first of those two, only if it needs no new symbol.
  std::optional<Amount> known_first_negative(const Facts& facts, const Amount& margin,
                                             std::span<const Amount> hints = {}) const;
  // The symbol for a margin, whatever the facts. The same margin always gets the same one.
  Amount count_for(const Amount& margin);

 private:
  std::vector<Definition> definitions_;
};

// How much lower it is in the next pass.
inline Amount drop_of(const Amount& margin) {
  return margin - margin.at_pass(Amount::symbol(pass_index) + 1);
}

// The margin whose first negative pass is the quotient.
inline Amount quotient_margin(const Amount& dividend, const Amount& divisor) {
  return dividend - divisor * (Amount::symbol(pass_index) + 1);
}

}  // namespace fractran::prover
