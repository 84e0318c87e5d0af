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

  const CheckedProgram& source() const { return trial_.source; }
  const ast::Expectation& expectation() const { return expectation_; }
  Reasoner& reasoner() { return reasoner_; }
  Symbols& symbols() { return symbols_; }
  Definitions& definitions() { return definitions_; }
  // One for each range.
  const std::vector<Variable>& inputs() const { return inputs_; }

  // Together they hold every input that is in the ranges and passes the `where`. Throws GiveUp.
  std::vector<Domain> domains();
  // The case in which the symbols of the inputs have these values.
  Values case_in(const Domain& domain, const Valuation& example) const;
  // Whether the claim has a value, and one that is not 0.
  bool meets_claim(const ast::Expr& claim, const Domain& domain, const SymbolicValues& outputs,
                   Case& in_case, Applications& applications);

  // A list, with the loops that have been learnt about it.
  class Runner {
   public:
    // Throws as `orders_in` does.
    Runner(SymbolicTrial& owner, const Subject& subject);

    const Subject& subject() const { return subject_; }
    const Anatomy& anatomy() const { return anatomy_; }
    // Nothing if an input is negative, and the list has no prime for that. Both throw GiveUp.
    std::optional<std::vector<SymbolicPower>> first_powers(const Domain& domain,
                                                           Case& in_case) const;
    std::optional<SymbolicValues> first_registers(const Domain& domain, Case& in_case) const;
    // The list is plain FRACTRAN.
    Exploration explore(const Domain& domain, Patience patience = Patience::ample);
    // Both in the order of the labels.
    std::vector<std::string> output_names() const;
    SymbolicValues outputs(const State& state) const;
    SymbolicValues outputs_named(const std::vector<std::string>& names, const State& state) const;
    // Those of a halt in which more than the outputs is left, or both primes of a signed one. Any
    // of them may be impossible. There are none if the list need not halt clean.
    std::vector<Facts> unclean_cases(const State& state, const Facts& facts) const;

   private:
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
  Definitions definitions_{reasoner_, symbols_};
  std::vector<Variable> inputs_;
};

// Throws GiveUp for Fractran++, as a claim cannot speak of what is read and printed on symbols.
const Subject& require_plain(const Subject& subject);

}  // namespace fractran::prover
