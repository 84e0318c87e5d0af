// A loop that is taken whole by formulas in the registers on entry. A move, a product, a division
// and a square root are such loops.
//
// The difference of a formula is what one pass adds to it. If taking differences comes to 0, the
// formula is a polynomial in the number of the pass, and its differences are the coefficients. The
// loop then runs up to the first pass in which the polynomial of some guard is negative.
#pragma once

#include "runtime/engine/cruise/pass.hpp"
#include "runtime/number/newton_series.hpp"

namespace fractran::cruise {

class FormulaLoop {
 public:
  // Null unless the differences of every guard and change come to 0.
  static std::unique_ptr<FormulaLoop> make(const Pass& pass, EdgeId first_edge, StateGraph& graph);

  FormulaLoop(Pass pass, EdgeId first_edge) : pass_(std::move(pass)), first_edge_(first_edge) {}
  FormulaLoop(const FormulaLoop&) = delete;
  FormulaLoop& operator=(const FormulaLoop&) = delete;

  // Takes all the passes that the guards and the limit allow. The run stands at the loop's node.
  PassesTaken take(const StepLimit& limit);

  const Pass& pass() const { return pass_; }
  EdgeId first_edge() const { return first_edge_; }
  // Whether all passes make the same changes, and each guard drifts by the same amount in all.
  bool is_steady() const { return is_steady_; }
  // The number of terms that `take` works out.
  std::size_t size() const { return size_; }

 private:
  // A formula with its variables looked up, so that it is quick to work out.
  class Sum {
   public:
    Sum(const Polynomial& formula, const Polynomial::ValueOf<const Integer*>& address_of);
    Integer value() const;

   private:
    struct Product {
      Integer coefficient;
      const Integer* factor;
      std::vector<const Integer*> further_factors;
    };

    Integer constant_;
    std::vector<Product> products_;
  };
  // A formula and its differences.
  using Series = std::vector<Sum>;
  struct Division {
    Sum dividend;
    Sum divisor;
  };
  struct Change {
    Integer* value;
    Series amount;
    // During a leap: the amount of its first pass, and what the later ones add beyond that.
    Integer first;
    Integer growth;
  };

  bool bind(StateGraph& graph);
  bool work_out_quotients();
  static std::optional<Integer> first_failure(const Series& guard);
  std::optional<Integer> passes_within(const Integer& limit) const;
  void apply(const Integer& passes);

  Pass pass_;
  EdgeId first_edge_;
  std::vector<Integer> quotients_;
  std::vector<Division> divisions_;
  // The guards whose drift is never negative, and the others.
  std::vector<Sum> never_falling_;
  std::vector<Series> falling_;
  std::vector<Change> changes_;
  bool is_steady_ = true;
  // The most terms in the series of a change.
  std::size_t longest_amount_ = 0;
  std::size_t size_ = 0;
};

using FormulaLoops = std::vector<std::unique_ptr<FormulaLoop>>;

}  // namespace fractran::cruise
