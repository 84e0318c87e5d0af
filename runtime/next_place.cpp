#include "runtime/next_place.hpp"

#include "runtime/engine/rules.hpp"
#include "runtime/run.hpp"

namespace fractran {
namespace {

bool is_in_a_statement(const Item& item) { return item.span.begin < item.span.end; }

Span place_of_return(const Program& program, const Factored& number, const Span& otherwise) try {
  constexpr Seconds patience(1);
  const std::vector<Item>& items = program.main().items;
  std::vector<bool> stops;
  std::ranges::transform(items, std::back_inserter(stops), is_in_a_statement);
  StringConsole ignored;
  Run ahead(program, number, {.timeout = patience}, ignored);
  ahead.machine().set_stops(stops);
  return ahead.advance_to_stop() ? items[ahead.machine().last_item()].span : otherwise;
} catch (const Error&) {
  return otherwise;
}

}  // namespace

Span next_place(const Program& program, const Factored& number) {
  const Basis basis = make_basis(program, {}, number);
  const Registers held = basis.registers(number);
  const std::vector<Item>& items = program.main().items;
  const auto next = std::ranges::find_if(
      items, [&](const Item& item) { return applies(basis, item, program.keeps_tests, held); });
  if (next == items.end()) return {};
  if (next->span.source != nullptr && !is_in_a_statement(*next))
    return place_of_return(program, number, next->span);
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
