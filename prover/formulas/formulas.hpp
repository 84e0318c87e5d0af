// Says what a list computes, and in how many steps, as formulas in the symbols of its start.
#pragma once

#include "prover/claims/list_claim.hpp"
#include "prover/claims/prove.hpp"

namespace fractran::prover {

struct Formulas {
  std::string text;
  // Why there is no text.
  std::optional<std::string> obstacle = {};
};

Formulas find_formulas(ListClaim& list, const ProofOptions& options);

}  // namespace fractran::prover
