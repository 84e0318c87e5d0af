#include "compiler/synthesis/synthesise.hpp"

#include <numeric>

#include "compiler/backend/arrays.hpp"
#include "compiler/synthesis/methods.hpp"
#include "compiler/synthesis/tabulate.hpp"

namespace fractran {
namespace synthesis {
namespace {

using backend::Listing;

// Ten bits, and the seventeen of an eight-bit adder with a carry in.
constexpr std::size_t most_rows_usually = 1 << 10;
constexpr std::size_t most_rows_at_any_speed = 1 << 17;

std::optional<Sketch> best_sketch(const Table& table, bool at_any_speed) {
  std::vector<Sketch> right;
  const auto consider = [&](std::optional<Sketch> sketch) {
    if (!sketch || !steps_if_right(*sketch, table)) return;
    prune(*sketch, table);
    right.push_back(std::move(*sketch));
  };
  if (table.is_of_bits()) consider(count_in_digits(table));
  // With several digits, counting is not beaten, and the table may be very long.
  if (!right.empty() && table.outputs().size() > 2) return right.front();
  if (table.is_of_bits()) {
    for (Sketch& sketch : count_in_one_register(table)) consider(std::move(sketch));
    consider(decide_in_turn(table));
  }
  consider(cover(table));
  if (right.empty()) return std::nullopt;
  return at_any_speed ? anneal(std::move(right), table)
                      : std::ranges::min(right, {}, &Sketch::length);
}

// The parts share no register, so their rules cannot disturb each other.
void append(Sketch& whole, const Sketch& part, std::vector<std::size_t> registers) {
  while (registers.size() < part.width()) registers.push_back(whole.add_register());
  for (std::size_t i = 0; i < part.width(); ++i) whole.start[registers[i]] = part.start[i];
  for (const SymbolicValues& rule : part.rules) {
    SymbolicValues& wide = whole.add_rule();
    for (std::size_t i = 0; i < part.width(); ++i) wide[registers[i]] = rule[i];
  }
}

// The rules that take the periods away stand first, so every run comes to a row of the table before
// any other rule fires. They are part of the list while the rows are run.
std::optional<Sketch> sketch_for(const Specification& wanted, bool at_any_speed) {
  Sketch whole(wanted.table.width());
  for (std::size_t slot = 0; slot < wanted.periods.size(); ++slot) {
    if (wanted.periods[slot] != 0) whole.add_rule()[slot] = -wanted.periods[slot];
  }
  for (const Part& part : independent_parts(wanted.table)) {
    const std::optional<Sketch> sketch = best_sketch(part.table, at_any_speed);
    if (!sketch) return std::nullopt;
    append(whole, *sketch, part.registers);
  }
  return whole;
}

std::vector<RegisterId> registers_of_slots(const CoreProgram& source, const ir::Program& program) {
  std::vector<RegisterId> registers = in_order_of_rank(program);
  std::erase_if(registers, [&](RegisterId id) { return !program.registers[id].is_input; });
  registers.resize(source.interface_slots());
  const std::vector<std::size_t> slots = source.output_slots();
  for (std::size_t i = 0; i < slots.size(); ++i) registers[slots[i]] = program.outputs[i];
  return registers;
}

// Whether the compiled list does all rows together in fewer steps than this.
bool is_quicker(const Listing& compiled, const Table& table,
                const std::vector<RegisterId>& registers, std::size_t steps) {
  for (const Row& row : table.rows) {
    Terms values = compiled.start();
    for (std::size_t slot = 0; slot < table.width(); ++slot)
      values.add(registers[slot], row.first[slot]);
    while (true) {
      const auto rule = std::ranges::find_if(
          compiled.rules(), [&](const ir::Edge& edge) { return values.covers(edge.take); });
      if (rule == compiled.rules().end()) break;
      if (steps <= 1) return false;
      --steps;
      values = values - rule->take + rule->give;
    }
  }
  return steps > 0;
}

Listing to_listing(const Sketch& sketch, Listing listing, std::vector<RegisterId> registers) {
  ir::Program& program = listing.program;
  while (registers.size() < sketch.width()) registers.push_back(program.add_register({"sum"}));
  const auto terms = [&](const SymbolicValues& amounts, int sign) {
    Terms chosen;
    for (std::size_t i = 0; i < amounts.size(); ++i)
      chosen.add(registers[i], std::max(amounts[i] * sign, 0));
    return chosen;
  };
  program.states[ir::entry].front().give = terms(sketch.start, 1);
  program.states[program.exit].clear();
  for (const SymbolicValues& rule : sketch.rules)
    program.states[program.exit].push_back({terms(rule, -1), terms(rule, 1), program.exit});
  return listing;
}

}  // namespace
}  // namespace synthesis

std::optional<backend::Listing> synthesise(const CoreProgram& source,
                                           const backend::Listing& compiled, bool at_any_speed) {
  using namespace synthesis;
  if (compiled.rules().size() <= 1 ||
      std::ranges::any_of(compiled.rules(), [](const ir::Edge& rule) { return !!rule.effect; }))
    return std::nullopt;
  const std::optional<Specification> wanted =
      tabulate(source, at_any_speed ? most_rows_at_any_speed : most_rows_usually);
  if (!wanted) return std::nullopt;
  const std::optional<Sketch> sketch = sketch_for(*wanted, at_any_speed);
  if (!sketch) return std::nullopt;
  const Listing whole = spelt_out(compiled);
  if (sketch->rules.size() >= whole.rules().size()) return std::nullopt;

  const std::optional<std::size_t> steps = steps_if_right(*sketch, wanted->table);
  const std::vector<RegisterId> registers = registers_of_slots(source, whole.program);
  if (!steps || (!at_any_speed && is_quicker(whole, wanted->table, registers, *steps)))
    return std::nullopt;
  return to_listing(*sketch, whole, registers);
}

}  // namespace fractran
