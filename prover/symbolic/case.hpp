// Splits an evaluation on symbols into cases, so that the code for it reads as if on numbers.
#pragma once

#include <functional>

#include "prover/symbolic/reasoner.hpp"

namespace fractran::prover {

// One case of an evaluation, in which every comparison so far has gone one way.
class Case {
 public:
  // Calls `work` until every case of the facts has been seen through to its end. A call is cut
  // short where it asks what the facts leave open, and is made again for each answer.
  static void for_each(const Facts& facts, Reasoner& reasoner,
                       const std::function<void(Case&)>& work);

  // Whether the amount is at least 0.
  bool holds(const RationalPolynomial& fact);
  bool is_zero(const RationalPolynomial& value) { return !holds(value - 1) && holds(value); }
  Facts& facts() { return facts_; }
  Reasoner& reasoner() { return reasoner_; }
  void assume_equal(const RationalPolynomial& a, const RationalPolynomial& b) {
    facts_.add(a - b);
    facts_.add(b - a);
  }

  // While one exists, amounts may mention the pass index. `holds` answers for pass 0, and adds to
  // the guards what has to hold for a later pass to get the same answer.
  class GuardScope {
   public:
    GuardScope(Case& in_case, std::vector<RationalPolynomial>& guards) : case_(in_case) {
      case_.guards_ = &guards;
    }
    GuardScope(const GuardScope&) = delete;
    GuardScope& operator=(const GuardScope&) = delete;
    ~GuardScope() { case_.guards_ = nullptr; }

   private:
    Case& case_;
  };

 private:
  Case(Facts facts, Reasoner& reasoner) : facts_(std::move(facts)), reasoner_(reasoner) {}

  Facts facts_;
  Reasoner& reasoner_;
  std::vector<RationalPolynomial>* guards_ = nullptr;
};

// Thrown where the evaluator would fail: for a division by zero, an index out of range, a value
// that its register cannot hold, or an `assert`.
struct NoValue {};

}  // namespace fractran::prover
