// Looks for a shorter list that is proved to give the same results.
//
// interface.hpp reads how the list is started, and problem.hpp puts the task as vectors.
// direct_steps.hpp makes the first candidates, and search.hpp the others, by walks among the lists
// that pass examples.hpp. referee.hpp judges each, and ledger.hpp keeps the best. A mistake in how
// candidates are made can only cost a gain. lower_bound.hpp says when there is no more to gain.
#pragma once

#include "fractran/prover.hpp"
#include "prover/claims/list_claim.hpp"
#include "runtime/driver/loaded.hpp"

namespace fractran::prover {

// The texts are the request's start and `where`. Throws Error.
ShrinkReport shrink(const LoadedProgram& loaded, const ListClaimTexts& texts,
                    const ShrinkRequest& request, const Deadline& deadline);

}  // namespace fractran::prover
