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
    std::optional<RationalPolynomial> guard = {};
  };

  Symbols() : definitions_(pass_index + 1) {}

  Variable add_input(std::string name);
  RationalPolynomial add_unknown() { return RationalPolynomial::symbol(add_input("x")); }
  // What a run gets if it reads after so many other reads. Two runs that are compared share these.
  RationalPolynomial read_after(std::size_t reads);
  const std::vector<Definition>& definitions() const { return definitions_; }

  // These add what they know of their result to the facts. Before they bring in a symbol, they try
  // whether the result is plainly a known one, or one of `hints`.
  //
  // The first pass at which `guard` is negative. By the facts it is natural at pass 0, and falls
  // with every pass.
  RationalPolynomial first_negative(Facts& facts, const RationalPolynomial& guard,
                                    std::span<const RationalPolynomial> hints = {});
  // By the facts, the dividend is natural and the divisor is at least 1.
  RationalPolynomial quotient(Facts& facts, const RationalPolynomial& dividend,
                              const RationalPolynomial& divisor,
                              std::span<const RationalPolynomial> hints = {});

  // The first of those two, only if it needs no new symbol.
  std::optional<RationalPolynomial> known_first_negative(
      const Facts& facts, const RationalPolynomial& guard,
      std::span<const RationalPolynomial> hints = {}) const;
  // The symbol for a guard, whatever the facts. The same guard always gets the same one.
  RationalPolynomial count_for(const RationalPolynomial& guard);

 private:
  std::vector<Definition> definitions_;
  std::vector<RationalPolynomial> reads_;
};

// What the next pass adds to it.
inline RationalPolynomial drift_of(const RationalPolynomial& guard) {
  return guard.at_pass(RationalPolynomial::symbol(pass_index) + 1) - guard;
}

// The guard whose first negative pass is the quotient.
inline RationalPolynomial quotient_guard(const RationalPolynomial& dividend,
                                         const RationalPolynomial& divisor) {
  return dividend - divisor * (RationalPolynomial::symbol(pass_index) + 1);
}

}  // namespace fractran::prover
