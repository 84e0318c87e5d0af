#include "runtime/engine/cruise/formula_loop.hpp"

#include "runtime/assert.hpp"

namespace fractran::cruise {
namespace {

constexpr std::size_t most_differences = 6;

// The formula, then its differences up to the last that is not 0. Empty if there is no last.
std::vector<Polynomial> with_differences(const Pass& pass, const Polynomial& formula) {
  std::vector<Polynomial> series{formula};
  while (series.size() <= most_differences) {
    std::optional<Polynomial> difference = pass.difference_of(series.back());
    if (!difference) break;
    if (difference->is_zero()) return series;
    series.push_back(std::move(*difference));
  }
  return {};
}

}  // namespace

inline Integer FormulaLoop::Sum::value() const {
  Integer sum = constant_;
  for (const Product& product : products_) {
    if (product.further_factors.empty()) [[likely]] {
      sum.add_product(product.coefficient, *product.factor);
      continue;
    }
    Integer scale = product.coefficient;
    for (const Integer* factor : product.further_factors) scale *= *factor;
    sum.add_product(scale, *product.factor);
  }
  return sum;
}

std::unique_ptr<FormulaLoop> FormulaLoop::make(const Pass& pass, EdgeId first_edge,
                                               StateGraph& graph) {
  FRACTRAN_ASSERT(pass.changes.rbegin()->first == graph.clock(), "the clock changes, and is last");
  if (!pass.has_constant_quotients()) return nullptr;
  auto loop = std::make_unique<FormulaLoop>(pass, first_edge);
  return loop->bind(graph) ? std::move(loop) : nullptr;
}

bool FormulaLoop::bind(StateGraph& graph) {
  quotients_.resize(pass_.quotients.size());
  const auto sum = [&](const Polynomial& formula) {
    size_ += formula.terms().size();
    return Sum(formula, [&](Variable variable) {
      return variable < pass_.first_quotient ? &graph.values()[variable]
                                             : &quotients_[variable - pass_.first_quotient];
    });
  };
  const auto sums = [&](const std::vector<Polynomial>& formulas) {
    Series series;
    std::ranges::transform(formulas, std::back_inserter(series), sum);
    return series;
  };
  for (const auto& [dividend, divisor] : pass_.quotients)
    divisions_.push_back({sum(dividend), sum(divisor)});
  for (const auto& [reg, amount] : pass_.changes) {
    const std::vector<Polynomial> series = with_differences(pass_, amount);
    if (series.empty()) return false;
    is_steady_ = is_steady_ && series.size() == 1;
    longest_amount_ = std::max(longest_amount_, series.size());
    changes_.push_back({&graph.values()[reg], sums(series)});
  }
  for (const Polynomial& guard : pass_.guards) {
    const std::vector<Polynomial> series = with_differences(pass_, guard);
    if (series.empty()) return false;
    is_steady_ = is_steady_ && series.size() <= 2;
    if (series.size() == 1 || series[1].is_plainly_natural()) {
      never_falling_.push_back(sum(guard));
    } else {
      falling_.push_back(sums(series));
    }
  }
  return true;
}

PassesTaken FormulaLoop::take(const StepLimit& limit) {
  if (!work_out_quotients()) return {};
  for (const Sum& guard : never_falling_) {
    if (guard.value().is_negative()) return {};
  }
  PassesTaken taken{.is_endless = true};
  for (const Series& guard : falling_) {
    std::optional<Integer> passes = first_failure(guard);
    if (passes && passes->is_zero()) return {};
    if (passes && (taken.is_endless || *passes < taken.passes)) taken = {std::move(*passes)};
  }
  if (std::optional<Integer> allowed = limit ? passes_within(*limit) : std::nullopt) {
    if (taken.is_endless || *allowed < taken.passes) taken.passes = std::move(*allowed);
  }
  apply(taken.passes);
  return taken;
}

std::optional<Integer> FormulaLoop::first_failure(const Series& guard) {
  Integer value = guard.front().value();
  if (value.is_negative()) return 0;
  if (guard.size() == 2) {
    const Integer drift = guard.back().value();
    if (!drift.is_negative()) return std::nullopt;
    return std::move((value /= -drift) += 1);
  }
  NewtonSeries polynomial;
  for (const Sum& coefficient : guard) polynomial.push_back(coefficient.value());
  return first_negative(coefficients(polynomial));
}

std::optional<Integer> FormulaLoop::passes_within(const Integer& limit) const {
  const Change& clock = changes_.back();
  NewtonSeries steps_left(1, limit - *clock.value);
  for (const Sum& coefficient : clock.amount) steps_left.push_back(-coefficient.value());
  std::optional<Integer> too_many = first_negative(coefficients(steps_left));
  if (too_many) *too_many -= 1;
  return too_many;
}

// Summing over n passes turns the coefficient of C(i,k) into that of C(n,k + 1).
// The amounts are formulas in the registers, so all are worked out before any register changes.
void FormulaLoop::apply(const Integer& passes) {
  const NewtonSeries weights = binomials(passes, longest_amount_ > 1 ? longest_amount_ + 1 : 1);
  for (Change& change : changes_) {
    change.first = change.amount.front().value();
    change.growth = 0;
    for (std::size_t k = 1; k < change.amount.size(); ++k)
      change.growth.add_product(change.amount[k].value(), weights[k + 1]);
  }
  for (const Change& change : changes_) {
    change.value->add_product(change.first, passes);
    if (!change.growth.is_zero()) *change.value += change.growth;
  }
}

bool FormulaLoop::work_out_quotients() {
  for (std::size_t i = 0; i < divisions_.size(); ++i) {
    quotients_[i] = divisions_[i].dividend.value();
    const Integer divisor = divisions_[i].divisor.value();
    if (quotients_[i].is_negative() || !divisor.is_positive()) return false;
    quotients_[i] /= divisor;
  }
  return true;
}

FormulaLoop::Sum::Sum(const Polynomial& formula,
                      const Polynomial::ValueOf<const Integer*>& address_of)
    : constant_(formula.constant()) {
  for (const auto& [monomial, coefficient] : formula.terms()) {
    if (monomial.empty()) continue;
    Product& product = products_.emplace_back(Product{coefficient, address_of(monomial.front())});
    for (std::size_t i = 1; i < monomial.size(); ++i) {
      product.further_factors.push_back(address_of(monomial[i]));
    }
  }
}

}  // namespace fractran::cruise
