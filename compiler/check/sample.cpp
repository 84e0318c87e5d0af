#include "compiler/check/sample.hpp"

#include <random>
#include <set>

#include "compiler/check/interval.hpp"

namespace fractran {
namespace {

// One for each slot of an input.
std::vector<const InterfaceRegister*> owners_of_slots(const CheckedProgram& source) {
  std::vector<const InterfaceRegister*> owners;
  for (const InterfaceRegister& reg : source.interface) {
    if (reg.is_input) owners.insert(owners.end(), element_count(reg.shape), &reg);
  }
  return owners;
}

}  // namespace

std::vector<Values> by_rising_sum(const std::vector<std::size_t>& ceilings, std::size_t count) {
  std::vector<Values> found{Values(ceilings.size())};
  // Each is made once: from the one that has a unit less in its last slot that is not 0.
  std::vector<std::size_t> last_raised{0};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (std::size_t slot = last_raised[next]; slot < ceilings.size() && found.size() < count;
         ++slot) {
      if (found[next][slot] == ceilings[slot]) continue;
      Values raised = found[next];
      raised[slot] += 1;
      found.push_back(std::move(raised));
      last_raised.push_back(slot);
    }
  }
  return found;
}

std::vector<Values> smallest_inputs(const CheckedProgram& source, std::size_t count) {
  const std::vector<const InterfaceRegister*> owners = owners_of_slots(source);
  std::vector<std::size_t> ceilings(source.interface_slots());
  for (std::size_t slot = 0; slot < owners.size(); ++slot)
    ceilings[slot] = owners[slot]->is_bit ? 1 : SIZE_MAX;
  std::vector<Values> inputs = by_rising_sum(ceilings, count);
  const Interval all_integers;
  for (Values& values : inputs) {
    for (std::size_t slot = 0; slot < owners.size(); ++slot) {
      if (owners[slot]->is_signed) values[slot] = all_integers.at(values[slot]);
    }
  }
  return inputs;
}

std::vector<Values> drawn_inputs(const CheckedProgram& source, std::size_t count) {
  const std::array<Integer, 8> sizes{0, 0, 0, 10, 100, 100'000, power(2, 64), power(10, 30)};
  const std::vector<const InterfaceRegister*> owners = owners_of_slots(source);
  std::mt19937 generator;
  std::vector<Values> drawn;
  std::set<Values> seen;
  for (std::size_t draw = 0; draw < count; ++draw) {
    // The later draws have the larger values to choose from.
    const std::size_t choices = 1 + draw * sizes.size() / count;
    Values values(source.interface_slots());
    for (std::size_t slot = 0; slot < owners.size(); ++slot) {
      const Integer& size = sizes[generator() % choices];
      values[slot] =
          owners[slot]->is_bit ? generator() % 2 : size + generator() % (size.is_zero() ? 10 : 50);
      if (owners[slot]->is_signed && generator() % 2 == 0) values[slot] = -values[slot];
    }
    if (seen.insert(values).second) drawn.push_back(std::move(values));
  }
  return drawn;
}

std::vector<std::string> sample_texts() {
  return {"3\n",
          "",
          "0\n",
          "1\n",
          "2 5\n",
          "12 7\n",
          "4\n3 1 4 1\n",
          "5 9 2 6 5 3 5 8 0\n",
          "100 36 0\n",
          "a",
          "Hello, World!\n",
          "6 * 7\n",
          "(()())\n",
          "level\nnoon 42\n",
          "é ∞\n"};
}

}  // namespace fractran
