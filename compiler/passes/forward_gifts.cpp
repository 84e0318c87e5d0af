// Gives at once what a gift would be turned into.
//
// Needs nothing. If all that happens to something given is that a loop converts it, the edge gives
// the loop's product instead. If the loop is a clear, that is nothing: this removes dead stores,
// and with them the saving and restoring of an operand on its last use.
//
// Valid because nothing on the way to the loop looks at the gift or at the product. The run takes
// the same path with either, and from the loop on the values are the same. It only gets shorter.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

// In a long chain of copies, each gift would otherwise come to name all later registers.
constexpr std::size_t largest_forwarded_gift = 12;

Integer times_contained(const Terms& whole, const Terms& part) {
  Integer times = whole[part.front().reg] / part.front().amount;
  for (const auto& [reg, amount] : part) times = std::min(times, whole[reg] / amount);
  return times;
}

// What is given in place of `gift`, once `conversion` has had all that it can take of it.
Terms converted(const Terms& gift, const ir::Conversion& conversion) {
  const Integer times = times_contained(gift, conversion.take);
  return gift - conversion.take * times + conversion.give * times;
}

// What may be given early for one pass of `first`. A product that is watched on the way may not,
// but what becomes of it next may be. The loop makes one product at a time, and an earlier edge may
// take each before the next is made. So only what happens to a single product is done early.
std::optional<Terms> early_product(Flow& flow, const ir::Conversion& first) {
  Terms product = first.give;
  if (first.is_watched(product) && first.places.size() == 1) {
    const std::optional<ir::Conversion> second =
        flow.fate(first.places.front(), product.front().reg);
    if (!second || second->is_watched(second->give)) return std::nullopt;
    product = converted(product, *second);
    if (product.overlaps(first.take)) return std::nullopt;
  }
  return first.is_watched(product) ? std::nullopt : std::optional(product);
}

bool forward(Flow& flow, EdgeRef ref, RegisterId reg) {
  const Edge& edge = flow.edge(ref);
  const std::optional<ir::Conversion> conversion = flow.fate(edge.target, reg);
  if (!conversion) return false;
  const Integer times = times_contained(edge.give, conversion->take);
  if (times.is_zero()) return false;
  const std::optional<Terms> product = early_product(flow, *conversion);
  // Giving what the edge takes would cost a fraction.
  if (!product || product->overlaps(edge.take)) return false;
  if (product->size() > 1 && edge.give.size() + product->size() > largest_forwarded_gift)
    return false;
  if (edge.effect &&
      (edge.effect->involves_any(conversion->take) || edge.effect->involves_any(*product)))
    return false;
  flow.edit(ref).give += (*product - conversion->take) * times;
  return true;
}

}  // namespace

bool forward_gifts(Flow& flow, Plan& /*plan*/) {
  bool changed = false;
  // Backwards, so that one dead store exposes the one before it.
  for (auto state = flow.order().rbegin(); state != flow.order().rend(); ++state) {
    for (EdgeRef ref{*state, 0}; ref.index < flow.edges(*state).size(); ++ref.index) {
      const Edge& edge = flow.edge(ref);
      for (const Term& term : Terms(edge.give)) {
        if (edge.give.has(term.reg)) changed = forward(flow, ref, term.reg) || changed;
      }
    }
  }
  return changed;
}

}  // namespace fractran::passes
