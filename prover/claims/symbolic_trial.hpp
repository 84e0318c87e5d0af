// The inputs of an expectation as symbols, and a list run on them.
#pragma once

#include "compiler/check/judge.hpp"
#include "prover/claims/claim_value.hpp"
#include "prover/symbolic/explorer.hpp"

namespace fractran::prover {

// Some of the inputs that an expectation is about. Symbols are natural, so that of a signed input
// is its distance from 0, and each choice of signs has domains of its own.
struct Domain {
  Facts facts;
  SymbolicValues values;
  // For each range.
  std::vector<bool> is_negative = {};
};

class SymbolicTrial {
 public:
  SymbolicTrial(const Trial& trial, const ast::Expectation& expectation, const Deadline& deadline);

  Reasoner& reasoner() { return reasoner_; }
  Symbols& symbols() { return symbols_; }
  // One for each range.
  const std::vector<Variable>& inputs() const { return inputs_; }

  // Together they hold every input that is in the ranges and passes the `where`. Throws GiveUp.
  std::vector<Domain> domains();
  // The case in which the symbols of the inputs have these values.
  Values case_in(const Domain& domain, const Valuation& example) const;

  // A list, with the loops that have been learnt about it.
  class Runner {
   public:
    // Throws GiveUp for Fractran++.
    Runner(SymbolicTrial& owner, const Subject& subject);

    const Anatomy& anatomy() const { return anatomy_; }
    Exploration explore(const Domain& domain);
    // In the order of the labels.
    SymbolicValues outputs(const State& state) const;
    // Those of a halt in which more than the outputs is left, or both primes of a signed one. Any
    // of them may be impossible.
    std::vector<Facts> unclean_cases(const Ending& ending) const;

   private:
    // Nothing if an input is negative, and the list has no prime for that.
    std::optional<std::vector<SymbolicPower>> start_from_labels(const Domain& domain) const;
    std::vector<SymbolicPower> written_start(const Domain& domain, Case& in_case) const;

    SymbolicTrial& owner_;
    const Subject& subject_;
    Anatomy anatomy_;
    Explorer explorer_;
  };

 private:
  // Adds the parts of `domain` in which the next range has a value of that sign.
  void extend(const Domain& domain, bool is_negative, std::vector<Domain>& found);

  const Trial& trial_;
  const ast::Expectation& expectation_;
  Reasoner reasoner_;
  Symbols symbols_;
  std::vector<Variable> inputs_;
};

}  // namespace fractran::prover
