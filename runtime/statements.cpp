#include "runtime/statements.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "runtime/program.hpp"
#include "runtime/stack_code.hpp"

namespace fractran {
namespace {

constexpr std::size_t parts_of_tape = 4;
constexpr std::size_t most_tape_elements = 1000;
constexpr std::size_t most_stack_entries = 100;

std::size_t at_most(const Integer& value, std::size_t most) {
  return static_cast<std::size_t>(std::min<Integer>(value, most).word());
}

// Adds `sign` times each element that is not 0 to `value`, which grows as needed.
void add_tape(std::span<const Integer> parts, int sign, VariableValue& value) {
  const auto add = [&](const Integer& position, const Integer& element) {
    if (element.is_zero() || position >= most_tape_elements) return;
    const std::size_t index = at_most(position, most_tape_elements);
    value.elements.resize(std::max(value.elements.size(), index + 1));
    value.elements[index] += element * sign;
  };
  const Integer& head = parts[3];
  add(head, parts[0]);
  for (const int direction : {-1, 1}) {
    Integer stack = parts[direction < 0 ? 1 : 2];
    for (Integer position = head + direction;
         !stack.is_zero() && (direction < 0 || position < most_tape_elements);
         position += direction)
      add(position, stack_code::pop_entry(stack));
  }
}

// A signed stack is two, which are pushed and popped together. Otherwise `downwards` is empty.
StackEntries entries_of(Integer upwards, Integer downwards) {
  StackEntries stack;
  while (!upwards.is_zero() && stack.entries.size() < most_stack_entries)
    stack.entries.push_back(stack_code::pop_entry(upwards) - stack_code::pop_entry(downwards));
  stack.is_cut = !upwards.is_zero();
  std::ranges::reverse(stack.entries);
  return stack;
}

Integer element_of(const StatementMap::Variable& variable, std::span<const Integer> parts,
                   std::size_t offset) {
  if (const auto& bits = variable.bits)
    return (parts[offset / bits->per_register].word() >> (offset % bits->per_register)) & 1;
  return parts[offset] - (variable.is_signed ? parts[element_count(variable.shape) + offset] : 0);
}

// `parts` are the exponents of its primes.
VariableValue value_of(const StatementMap::Variable& variable, std::span<const Integer> parts) {
  VariableValue value{variable.name, variable.bits ? variable.bits->shape : variable.shape, {}};
  if (variable.is_tape) {
    add_tape(parts, 1, value);
    if (variable.is_signed) add_tape(parts.subspan(parts_of_tape), -1, value);
    if (variable.has_length) value.elements.resize(at_most(parts.back(), most_tape_elements));
    value.goes_on = !variable.has_length || parts.back() > most_tape_elements;
    value.shape = {value.elements.size()};
    return value;
  }
  if (variable.is_stack) value.stack = entries_of(parts[0], variable.is_signed ? parts[1] : 0);
  std::size_t row = 0;
  for (const Integer& index : parts.last(variable.row_indices)) {
    row = row * value.shape.front() + at_most(index, value.shape.front() - 1);
    value.shape.erase(value.shape.begin());
  }
  const std::size_t count = element_count(value.shape);
  for (std::size_t i = row * count; i < (row + 1) * count; ++i)
    value.elements.push_back(element_of(variable, parts, i));
  return value;
}

}  // namespace

std::vector<std::size_t> StatementMap::in_scope_at(std::size_t statement) const {
  std::vector<std::size_t> found;
  std::set<std::string_view> names;
  for (auto scope = statements[statement].scope; scope; scope = scopes[*scope].outer) {
    const std::size_t variable = scopes[*scope].variable;
    if (names.insert(variables[variable].name).second) found.push_back(variable);
  }
  std::ranges::reverse(found);
  return found;
}

std::string VariableValue::text() const {
  if (stack)
    return fmt::format("[{}{}]", stack->is_cut ? "..., " : "", fmt::join(stack->entries, ", "));
  if (elements.empty()) return goes_on ? "[0, ...]" : "[]";
  std::string shown = nested_text(elements, shape);
  return goes_on ? shown.insert(shown.size() - 1, ", ...") : shown;
}

std::vector<bool> statement_stops(const Program& program) {
  std::vector<bool> stops(program.item_count());
  for (const auto& [item, statement] : program.statements->begun_by) stops[item] = true;
  return stops;
}

std::vector<VariableValue> variables_at(const Program& program, std::size_t statement,
                                        const Factored& number) {
  const StatementMap& map = *program.statements;
  // The bases of a compiled program's N are its primes.
  auto exponents = number.exponents_by_base();
  for (const std::size_t item : map.restoring_items) {
    const auto& fraction = std::get<Fraction>(program.main().items[item].action);
    const auto twin = exponents.find(fraction.denominator.powers().front().base);
    if (twin == exponents.end()) continue;
    const Integer units = twin->second;
    for (const auto& [prime, amount] : fraction.numerator.powers())
      exponents[prime].add_product(units, amount);
  }
  std::vector<VariableValue> values;
  for (const std::size_t index : map.in_scope_at(statement)) {
    if (std::ranges::count(map.statements[statement].lost, index) > 0) continue;
    const StatementMap::Variable& variable = map.variables[index];
    std::vector<Integer> parts;
    for (const Integer& prime : variable.primes) parts.push_back(exponents[prime]);
    values.push_back(value_of(variable, parts));
  }
  return values;
}

}  // namespace fractran
