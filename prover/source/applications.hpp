// The values of powers, and of fns that loop or recurse, within one case.
//
// Each is an application of an opaque function. It is unfolded by one step of its definition, and
// the applications that this leads to are symbols. Two with equal arguments have one value.
#pragma once

#include "prover/source/definitions.hpp"
#include "prover/symbolic/case.hpp"

namespace fractran::prover {

struct Application {
  const Opaque* function;
  SymbolicValues arguments;
  SymbolicValues results;
  bool is_unfolded;
};

// A call as the claim makes it.
struct Use {
  // Null for a power.
  const ast::Routine* fn;
  SymbolicValues arguments;
};

// Its functions throw NoValue and GiveUp.
class Applications {
 public:
  // While the definition of `checked` is being looked at, nothing is unfolded.
  Applications(Definitions& definitions, Case& in_case, const Opaque* checked = nullptr)
      : definitions_(definitions), case_(in_case), checked_(checked) {}

  // Both are natural.
  RationalPolynomial power(const RationalPolynomial& base, const RationalPolynomial& exponent);
  // The arguments fit the parameters.
  SymbolicValues call(const ast::Routine& fn, const SymbolicValues& arguments);
  // One step of a fn's function. For a countdown that is one pass, whatever the counter.
  SymbolicValues follow_definition(const Opaque& function, const SymbolicValues& arguments);

  Symbols& symbols() { return definitions_.symbols(); }
  const std::vector<Application>& all() const { return all_; }
  const std::vector<Use>& uses() const { return uses_; }

 private:
  struct Power {
    RationalPolynomial base;
    RationalPolynomial exponent;
    RationalPolynomial value;
  };

  void relate(const Power& one, const Power& other, const Power& product);
  RationalPolynomial gcd(const RationalPolynomial& a, const RationalPolynomial& b);
  bool have_one_gcd(const SymbolicValues& from, const SymbolicValues& to);
  bool is_step_of_euclid(const SymbolicValues& from, const SymbolicValues& to);
  SymbolicValues results_of(const ast::Routine& fn, const SymbolicValues& arguments);
  SymbolicValues run(const FnDefinition& fn, std::size_t site, SymbolicValues slots,
                     const Opaque* from);
  SymbolicValues apply_with_shortcuts(const Opaque& function, SymbolicValues arguments);
  SymbolicValues apply(const Opaque& function, const SymbolicValues& arguments);
  SymbolicValues opaque_values(const Opaque& function, const SymbolicValues& arguments);
  bool is_worth_unfolding(const Opaque& function, const SymbolicValues& arguments) const;
  SymbolicValues unfold(const Opaque& function, SymbolicValues arguments);

  Definitions& definitions_;
  Case& case_;
  const Opaque* checked_;
  std::vector<Application> all_;
  std::vector<Use> uses_;
  std::vector<Power> powers_;
  // How many unfoldings are under way.
  std::size_t depth_ = 0;
};

}  // namespace fractran::prover
