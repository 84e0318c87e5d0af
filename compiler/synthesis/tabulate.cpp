#include "compiler/synthesis/tabulate.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <map>
#include <numeric>

#include "compiler/sema/evaluator.hpp"
#include "compiler/synthesis/periods.hpp"
#include "runtime/run.hpp"

namespace fractran::synthesis {
namespace {

// In statements and operators evaluated.
constexpr std::size_t budget_of_a_row = 5000;
constexpr std::size_t most_slots = 64;
constexpr int longest_period = 4096;
// So that no run of a sketch can overflow an int.
constexpr int largest_result = 10'000;

// The number of values that each slot starts with. The periods are filled in on the way.
std::optional<SymbolicValues> ranges_of(const CoreProgram& source, SymbolicValues& periods) {
  SymbolicValues ranges;
  for (ast::VariableId id = 0; id < source.interface.size(); ++id) {
    const InterfaceRegister& reg = source.interface[id];
    int range = reg.is_input ? 2 : 1;
    if (reg.is_input && !reg.is_bit) {
      const std::optional<int> period =
          reg.shape.empty() ? period_of(source, id, longest_period) : std::nullopt;
      if (!period) return std::nullopt;
      range = periods[reg.first_slot] = *period;
    }
    ranges.resize(source.slot_of(id + 1), range);
  }
  return ranges;
}

std::optional<SymbolicValues> evaluate_row(const CoreProgram& source, const SymbolicValues& first,
                                           const std::vector<bool>& is_output) try {
  StringConsole console("");
  const std::vector<Integer> results =
      Evaluator(console, budget_of_a_row).run(source, {first.begin(), first.end()});
  SymbolicValues last(first.size());
  for (std::size_t slot = 0; slot < last.size(); ++slot) {
    if (!is_output[slot]) continue;
    if (results[slot] > largest_result) return std::nullopt;
    last[slot] = static_cast<int>(results[slot].word());
  }
  return last;
} catch (const RunFailure&) {
  return std::nullopt;
} catch (const EvaluationTooLong&) {
  return std::nullopt;
} catch (const NumberTooLarge&) {
  return std::nullopt;
}

// Counts up with the first slot as the lowest digit. False once it has come round to 0.
bool advance(SymbolicValues& values, const SymbolicValues& ranges) {
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    if (++values[slot] < ranges[slot]) return true;
    values[slot] = 0;
  }
  return false;
}

SymbolicValues only(const SymbolicValues& amounts, const std::vector<std::size_t>& registers) {
  SymbolicValues chosen;
  for (const std::size_t reg : registers) chosen.push_back(amounts[reg]);
  return chosen;
}

}  // namespace

std::optional<Specification> tabulate(const CoreProgram& source, std::size_t most_rows) {
  const std::size_t slots = source.interface_slots();
  if (slots > most_slots) return std::nullopt;
  Specification made{{std::vector<bool>(slots), {}}, SymbolicValues(slots)};
  const std::optional<SymbolicValues> ranges = ranges_of(source, made.periods);
  if (!ranges) return std::nullopt;
  std::size_t rows = 1;
  for (const int range : *ranges) {
    rows *= static_cast<std::size_t>(range);
    if (rows > most_rows) return std::nullopt;
  }
  // Whoever compiles a program without inputs wants its fractions, and not just its answer.
  if (rows == 1) return std::nullopt;
  for (const std::size_t slot : source.output_slots()) made.table.is_output[slot] = true;
  SymbolicValues first(slots);
  do {
    std::optional<SymbolicValues> last = evaluate_row(source, first, made.table.is_output);
    if (!last) return std::nullopt;
    made.table.rows.push_back({first, std::move(*last)});
  } while (advance(first, *ranges));
  return made;
}

std::vector<Part> independent_parts(const Table& table) {
  boost::disjoint_sets_with_storage<> linked(table.width());
  for (const std::size_t input : table.inputs()) {
    // The first row in which it is set lies as far on as any row from the one with a unit less.
    const auto stride = static_cast<std::size_t>(
        std::ranges::find_if(table.rows, [&](const Row& row) { return row.first[input] != 0; }) -
        table.rows.begin());
    for (const std::size_t output : table.outputs()) {
      for (std::size_t row = stride; row < table.rows.size(); ++row) {
        if (table.rows[row].first[input] == 0 ||
            table.rows[row].last[output] == table.rows[row - stride].last[output])
          continue;
        linked.union_set(input, output);
        break;
      }
    }
  }

  std::map<std::size_t, std::vector<std::size_t>> members;
  for (std::size_t reg = 0; reg < table.width(); ++reg)
    members[linked.find_set(reg)].push_back(reg);
  std::vector<Part> parts;
  for (const auto& [leader, registers] : members) {
    Part part{{}, registers};
    for (const std::size_t reg : registers) part.table.is_output.push_back(table.is_output[reg]);
    for (const Row& row : table.rows) {
      SymbolicValues first = only(row.first, registers);
      const bool others_are_zero = std::reduce(first.begin(), first.end()) ==
                                   std::reduce(row.first.begin(), row.first.end());
      if (others_are_zero) part.table.rows.push_back({std::move(first), only(row.last, registers)});
    }
    parts.push_back(std::move(part));
  }
  std::ranges::sort(parts, {}, &Part::registers);
  return parts;
}

}  // namespace fractran::synthesis
