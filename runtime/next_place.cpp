#include "runtime/next_place.hpp"

#include "runtime/engine/rules.hpp"

namespace fractran {

Span next_place(const Program& program, const Factored& number) {
  const Basis basis = make_basis(program, {}, number);
  const Terms held = basis.exponents(number);
  const std::vector<Item>& items = program.main().items;
  const auto next = std::ranges::find_if(items, [&](const Item& item) {
    return held.covers(make_rule(basis, item, program.keeps_tests).needs);
  });
  if (next == items.end()) return {};
  const auto index = static_cast<std::size_t>(next - items.begin());
  for (std::size_t distance = 0; distance < items.size(); ++distance) {
    // An index before the first wraps round to one past the last.
    for (const std::size_t other : {index + distance, index - distance}) {
      if (other < items.size() && items[other].span.source != nullptr) return items[other].span;
    }
  }
  return {};
}

}  // namespace fractran
