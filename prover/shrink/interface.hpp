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
  // Whether each input is the exponent of a prime of its own, and no `where` ties them together.
  bool has_plain_inputs() const {
    return !claim_.expectation().filter && (!has_given_start() || labels_);
  }
  // The part of the start that no input changes.
  const Factored& constant() const { return constant_; }
  // It has every prime that a start can have.
  const Factored& bases() const { return bases_; }
  // A new list is only for a start that was given, so its header says which that is.
  Program with_given_start(Program program) const;

  struct Starts {
    std::vector<Cone> cones;
    // If not, they hold some that the `where` leaves out.
    bool are_exact = true;
  };
  // Over a basis that covers `bases`. Throws Error if there are none, and GiveUp and Abandoned.
  Starts starts(const Basis& basis, const Deadline& deadline) const;

 private:
  static Starts starts_of(const ListClaim& claim, const Basis& basis, const Deadline& deadline);

  ListClaim claim_;
  ListClaim without_where_;
  Factored constant_;
  Factored bases_;
  SharedText given_start_;
  // One for each name of that. Nothing if some name is not just the exponent of a prime of its own,
  // or is that of an output with another prime.
  std::optional<std::vector<Label>> labels_;
};

}  // namespace fractran::prover
