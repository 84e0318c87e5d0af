// How a list is started: by its header, or by --start, and narrowed by --where.
#pragma once

#include "fractran/prover.hpp"
#include "prover/claims/list_claim.hpp"
#include "prover/cones/cone.hpp"
#include "runtime/views/anatomy.hpp"

namespace fractran::prover {

class Interface {
 public:
  // Throws Error, with places in the texts.
  Interface(const Program& program, const ListClaimTexts& texts, bool unreduced);

  bool is_unreduced() const { return claim_.trial().unreduced; }
  bool has_inputs() const { return !claim_.expectation().ranges.empty(); }
  bool has_given_start() const { return claim_.trial().subjects.front().start.has_value(); }
  // The part of the start that no input changes.
  const Factored& constant() const { return constant_; }
  // It has every prime that a start can have.
  const Factored& bases() const { return bases_; }
  // Those of the header, or one for each name of the given start. Nothing if some name there is not
  // just the exponent of a prime of its own.
  const std::optional<std::vector<Label>>& labels() const { return labels_; }

  struct Starts {
    std::vector<Cone> cones;
    // If not, they hold some that the `where` leaves out.
    bool are_exact = true;
  };
  // Over a basis that covers `bases`. Throws Error if there are none, and GiveUp and Abandoned.
  Starts starts(const Basis& basis, const Deadline& deadline) const;

 private:
  ListClaim claim_;
  Factored constant_;
  Factored bases_;
  std::optional<std::vector<Label>> labels_;
};

}  // namespace fractran::prover
