// A claim about a bare list. It is written out as a source with an `expect` line and no statements,
// so that it is read, judged and proved like any other.
#pragma once

#include "compiler/check/judge.hpp"

namespace fractran::prover {

// Each is an expression, and may be null.
struct ListClaimTexts {
  // A product of powers. The names in its exponents are the inputs.
  SharedText start;
  SharedText claim;
  SharedText where;
};

class ListClaim {
 public:
  // Throws Error, with places in the texts.
  ListClaim(const Program& list, const ListClaimTexts& texts, bool unreduced);
  ListClaim(const ListClaim&) = delete;
  ListClaim& operator=(const ListClaim&) = delete;
  ~ListClaim() = default;

  Trial& trial() { return trial_; }
  const Trial& trial() const { return trial_; }
  const ast::Expectation& expectation() const { return source_.root().expectations.front(); }

 private:
  // The spans of both sources lead back into these.
  ListClaimTexts texts_;
  // The start, as the claim of a second source with the same inputs.
  CheckedProgram start_source_;
  CheckedProgram source_;
  Trial trial_{source_, {}};
};

}  // namespace fractran::prover
