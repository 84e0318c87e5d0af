// Decides what facts allow: by signs if it can, then by trying small values, and last with Z3.
#pragma once

#include <random>
#include <set>
#include <span>

#include "prover/solver.hpp"
#include "prover/symbolic/facts.hpp"

namespace fractran::prover {

// Values of symbols. One that is missing is 0.
using Valuation = std::map<Variable, Integer>;

// Every function throws Abandoned once the deadline has passed.
class Reasoner {
 public:
  explicit Reasoner(const Deadline& deadline) : deadline_(deadline), solver_(deadline) {}

  // While one exists, the solver gets less time for a branch. That suits work in which a branch
  // that cannot be taken is soon done with, and is asked about again if it matters.
  class Haste {
   public:
    explicit Haste(Reasoner& reasoner) : reasoner_(reasoner) { reasoner_.is_hasty_ = true; }
    Haste(const Haste&) = delete;
    Haste& operator=(const Haste&) = delete;
    ~Haste() { reasoner_.is_hasty_ = false; }

   private:
    Reasoner& reasoner_;
  };

  const Deadline& deadline() const { return deadline_; }
  void check_deadline() const;
  // A reason for giving up, and with it any breakdown of the solver, which may be its cause.
  std::string explained(const std::string& reason) const {
    return solver_.breakdown() ? reason + ", and " + *solver_.breakdown() : reason;
  }

  // In doubt this says yes, and the next two say no.
  bool are_possible(const Facts& facts);
  bool imply(const Facts& facts, const RationalPolynomial& fact);
  bool imply_equal(const Facts& facts, const RationalPolynomial& a, const RationalPolynomial& b) {
    return a == b || (imply(facts, a - b) && imply(facts, b - a));
  }
  // True or false if the facts settle it.
  std::optional<bool> decide(const Facts& facts, const RationalPolynomial& fact);

  // What the amounts are in so many cases of the facts, drawn about as far as `ceiling` from the
  // least. None if no case is found at once.
  std::vector<std::vector<Integer>> some_values(const Facts& facts,
                                                std::span<const RationalPolynomial> amounts,
                                                std::size_t count, unsigned ceiling);
  // Values of `symbols` that meet the facts, with a small sum. Nothing if there are none. It tries
  // harder than the others, and throws GiveUp in doubt.
  std::optional<Valuation> example(const Facts& facts, const std::vector<Variable>& symbols);

 private:
  // Its values are those of the new variables.
  Solution solve(const Facts& facts, Seconds patience);

  const Deadline& deadline_;
  Solver solver_;
  std::map<std::vector<Polynomial>, bool> known_;
  std::set<std::vector<Polynomial>> doubted_in_haste_;
  bool is_hasty_ = false;
  std::minstd_rand generator_;
};

}  // namespace fractran::prover
