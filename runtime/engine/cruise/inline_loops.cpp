#include "runtime/engine/cruise/inline_loops.hpp"

namespace fractran::cruise {
namespace {

constexpr std::size_t largest_inlined_loop = 96;

void lower_to(std::optional<LinearForm>& least, const LinearForm& other, BlockBuilder& builder) {
  least = least ? builder.lesser(*least, other) : other;
}

// Writes the formulas of a pass in terms of a block's slots.
class PassForms {
 public:
  PassForms(BlockBuilder& builder, const Pass& pass, Block& declined)
      : builder_(builder), first_quotient_(pass.first_quotient) {
    for (const Quotient& quotient : pass.quotients) {
      const LinearForm dividend = of(quotient.dividend);
      const LinearForm divisor = of(quotient.divisor);
      builder.require_natural(dividend, declined);
      builder.require_natural(divisor + -1, declined);
      quotients_.push_back(builder.divide(dividend, divisor).quotient);
    }
  }

  LinearForm of(const Polynomial& formula) {
    LinearForm sum;
    for (const auto& [monomial, coefficient] : formula.terms()) {
      LinearForm product = LinearForm::of_constant(1);
      for (const Variable variable : monomial) {
        product = builder_.multiply(product, variable < first_quotient_
                                                 ? builder_.value(variable)
                                                 : quotients_[variable - first_quotient_]);
      }
      sum.add(coefficient, product);
    }
    return sum;
  }

 private:
  BlockBuilder& builder_;
  Variable first_quotient_;
  std::vector<LinearForm> quotients_;
};

}  // namespace

void add_drain(BlockBuilder& builder, const Drain& drain, const StateGraph& graph) {
  std::optional<LinearForm> passes;
  std::vector<std::pair<RegisterId, LinearForm>> remainders;
  for (const auto& [reg, change] : drain.changes) {
    if (change >= 0) continue;
    auto [quotient, remainder] =
        builder.divide(builder.value(reg), LinearForm::of_constant(-change));
    lower_to(passes, quotient, builder);
    remainders.emplace_back(reg, std::move(remainder));
  }
  // A need that does not fall allows all the passes or none: they are multiplied by 1 or 0.
  for (const auto& [reg, need] : graph.needs(drain.edges.front())) {
    if (drain.change_of(reg) < 0 || builder.range_of(reg).is_at_least(need)) continue;
    const LinearForm needed = LinearForm::of_constant(need);
    const LinearForm held = builder.lesser(builder.value(reg), needed);
    passes = builder.multiply(passes.value(), builder.divide(held, needed).quotient);
    remainders.clear();
  }
  for (const auto& [reg, change] : drain.changes) builder.add(reg, change, passes.value());
  builder.add(graph.clock(), drain.edges.size(), passes.value());
  // Written as a remainder, what is left of the only falling register is known to be small.
  if (remainders.size() == 1) builder.set(remainders.front().first, remainders.front().second);
}

bool add_steady_loop(BlockBuilder& builder, const FormulaLoop& loop, Block& declined,
                     Block& in_general) {
  if (!loop.is_steady() || loop.size() > largest_inlined_loop) return false;
  const Pass& pass = loop.pass();
  PassForms forms(builder, pass, declined);
  // The simplest guards come first. They are the cheapest, and tell most about the others.
  std::vector<const Polynomial*> guards;
  for (const Polynomial& guard : pass.guards) guards.push_back(&guard);
  std::ranges::stable_sort(guards, {}, [](const Polynomial* guard) {
    return (*guard - guard->constant()).terms().size();
  });
  for (const Polynomial* guard : guards) builder.require_natural(forms.of(*guard), declined);

  std::optional<LinearForm> further_passes;
  for (const Polynomial* guard : guards) {
    const LinearForm fall = -forms.of(pass.difference_of(*guard).value());
    if (builder.range_of(fall).is_at_most(0)) continue;
    builder.require_natural(fall + -1, in_general);
    lower_to(further_passes, builder.divide(forms.of(*guard), fall).quotient, builder);
  }
  if (!further_passes) return false;
  // The amounts are formulas in the registers, so all are worked out before any register changes.
  std::vector<std::pair<RegisterId, LinearForm>> totals;
  for (const auto& [reg, amount] : pass.changes)
    totals.emplace_back(reg, builder.multiply(forms.of(amount), *further_passes + 1));
  for (const auto& [reg, total] : totals) builder.add(reg, 1, total);
  return true;
}

}  // namespace fractran::cruise
