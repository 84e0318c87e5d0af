// Looks for an argument by induction. Nothing in this folder is trusted: a bad guess costs the
// proof, and can never give a wrong one.
//
// It begins without cuts. When the checker meets a loop with no closed form, cuts.hpp suggests
// where to cut it, from samples.hpp that a tracer.hpp has run. A conjecture.hpp for each node, made
// with relations.hpp and terms.hpp, is weakened until the checker accepts it. Last come
// measures.hpp.
#pragma once

#include "prover/guess/conjecture.hpp"
#include "prover/induction/task.hpp"

namespace fractran::prover {

inline constexpr const char* opaque_claim_message =
    "a fn or a power in the claim has no closed form";

// Thrown with the loop, and what was missing.
class NoArgument : public GiveUp {
 public:
  NoArgument(const std::string& reason, std::optional<Facts> suspects)
      : GiveUp(reason), suspect_inputs(std::move(suspects)) {}

  // If the goal seems to fail before any cut is reached.
  std::optional<Facts> suspect_inputs;
};

// Thrown in place of Abandoned, once a loop has been cut.
struct OutOfTime : Abandoned {
  // As in "the loop at line 3 has no closed form".
  std::string obstacle;
};

// Throws GiveUp and Abandoned.
Argument find_argument(const Task& task, const Leads& leads, Reasoner& reasoner,
                       Definitions& definitions);

// Drops the assertions that a proof can do without. It gets a small share of the reasoner's time.
void trim(Argument& argument, const Task& task, Reasoner& reasoner, Definitions& definitions);

}  // namespace fractran::prover
