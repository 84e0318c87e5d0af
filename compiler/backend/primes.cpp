#include "compiler/backend/primes.hpp"

#include <set>

#include "runtime/number/primes.hpp"

namespace fractran::backend {
namespace {

using Kind = ir::Register::Kind;

std::vector<Integer> choose_primes(const ir::Program& program, const std::vector<bool>& is_used) {
  std::set<Integer> pinned;
  for (const ir::Register& reg : program.registers) {
    if (reg.prime) pinned.insert(*reg.prime);
  }
  PrimeSequence sequence;
  std::vector<Integer> primes(program.registers.size());
  for (const RegisterId id : in_order_of_rank(program)) {
    if (const std::optional<Integer>& prime = program.registers[id].prime) {
      primes[id] = *prime;
    } else if (is_used[id]) {
      do {
        primes[id] = sequence.next();
      } while (pinned.contains(primes[id]));
    }
  }
  return primes;
}

std::vector<Label> make_labels(const ir::Program& program, const std::vector<bool>& is_used,
                               const std::vector<Integer>& primes) {
  std::vector<std::string> names = unique_names(program, is_used);
  std::vector<Label> labels;
  labels.reserve(names.size());
  for (const RegisterId id : in_order_of_rank(program)) {
    const ir::Register& reg = program.registers[id];
    if (reg.is_input) labels.push_back({Role::input, names[id], primes[id], reg.is_bit});
  }
  for (const RegisterId id : program.outputs)
    labels.push_back({Role::output, names[id], primes[id]});
  for (const RegisterId id : in_order_of_rank(program)) {
    const ir::Register& reg = program.registers[id];
    if (!is_used[id] || reg.is_input || reg.is_output) continue;
    if (reg.kind == Kind::fault) {
      labels.push_back({Role::fault, reg.name, primes[id], false, reg.span});
    } else {
      labels.push_back({reg.kind == Kind::state ? Role::state : Role::scratch, std::move(names[id]),
                        primes[id]});
    }
  }
  return labels;
}

StatementMap map_statements(const Listing& listing, const ir::StatementMarks& marks,
                            const std::vector<Integer>& primes) {
  StatementMap map = marks.map;
  for (std::size_t i = 0; i < map.variables.size(); ++i) {
    StatementMap::Variable& variable = map.variables[i];
    for (const RegisterId reg : marks.registers[i]) {
      const bool is_array = reg < listing.first_elements.size() && listing.first_elements[reg] != 0;
      const auto first = primes.begin() + (is_array ? listing.first_elements[reg] : reg);
      variable.primes.insert(
          variable.primes.end(), first,
          first + static_cast<std::ptrdiff_t>(is_array ? element_count(variable.shape) : 1));
    }
  }
  if (const std::uint32_t first = listing.program.states[ir::entry].front().begins;
      first != ir::no_statement)
    map.first = first;
  for (std::size_t item = 0; item < listing.rules().size(); ++item) {
    const std::uint32_t begins = listing.rules()[item].begins;
    if (begins == ir::restores_twin) map.restoring_items.push_back(item);
    if (begins < ir::restores_twin) map.begun_by[item] = begins;
  }
  return map;
}

}  // namespace

Program assign_primes(const Listing& listing, const ir::StatementMarks* marks) {
  const std::vector<bool> is_used = used_registers(listing.program);
  const std::vector<Integer> primes = choose_primes(listing.program, is_used);
  const auto number = [&](Terms terms, const std::optional<ir::Effect>& effect) {
    if (effect) terms.add(effect->reg, static_cast<int>(effect->command));
    Factored product;
    for (const Term& term : terms) product.multiply(primes[term.reg], term.amount);
    return product;
  };

  Program program;
  program.labels = make_labels(listing.program, is_used, primes);
  if (marks != nullptr)
    program.statements =
        std::make_shared<const StatementMap>(map_statements(listing, *marks, primes));
  program.main().start = number(listing.start(), std::nullopt);
  program.main().items.reserve(listing.rules().size());
  for (const ir::Edge& rule : listing.rules()) {
    program.main().items.push_back(
        {Fraction{number(rule.give, rule.effect), number(rule.take, rule.effect)}, rule.span});
    if (rule.effect) program.dialect = Dialect::plus_plus;
  }
  return program;
}

}  // namespace fractran::backend
