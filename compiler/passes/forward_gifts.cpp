// Gives at once what a gift would be turned into.
//
// Needs nothing. If all that happens to something given is that a loop converts it, the edge gives
// the loop's product instead. If the loop is a clear, that is nothing: this removes dead stores,
// and with them the saving and restoring of an operand on its last use.
#include "compiler/passes/passes.hpp"

namespace fractran::passes {
namespace {

Integer times_contained(const Terms& whole, const Terms& part) {
  Integer times = whole[part.front().reg] / part.front().amount;
  for (const auto& [reg, amount] : part) times = std::min(times, whole[reg] / amount);
  return times;
}

bool forward(Flow& flow, Edge& edge, RegisterId reg) {
  const std::optional<ir::Conversion> conversion = flow.fate(edge.target, reg);
  if (!conversion) return false;
  const auto& [from, to] = *conversion;
  // Giving what the edge takes would cost a fraction.
  if (to.overlaps(edge.take)) return false;
  if (edge.effect && (from.has(edge.effect->reg) || to.has(edge.effect->reg))) return false;
  const Integer times = times_contained(edge.give, from);
  edge.give -= from * times;
  edge.give += to * times;
  return !times.is_zero();
}

}  // namespace

bool forward_gifts(Flow& flow, Plan& /*plan*/) {
  bool changed = false;
  // Backwards, so that one dead store exposes the one before it.
  for (auto state = flow.order().rbegin(); state != flow.order().rend(); ++state) {
    for (Edge& edge : flow.edges(*state)) {
      for (const Term& term : Terms(edge.give)) {
        if (edge.give.has(term.reg)) changed = forward(flow, edge, term.reg) || changed;
      }
    }
  }
  return changed;
}

}  // namespace fractran::passes
