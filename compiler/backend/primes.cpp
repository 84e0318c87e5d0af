#include "compiler/backend/primes.hpp"

#include <set>

#include "runtime/number/hash_index.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::backend {
namespace {

using Kind = ir::Register::Kind;

// What the list has in it.
struct Census {
  explicit Census(const Listing& listing) : is_used(used_registers(listing.program)) {
    const auto count_rule = [&](const auto& take, const auto& give) {
      ++rule_count;
      for (const Term& term : take) note(term);
      for (const Term& term : give) note(term);
    };
    for (const ElementTree& tree : listing.trees) tree.for_each_rule(count_rule);
    rule_count += listing.rules().size() - listing.trees.size();
  }
  void note(const Term& term) {
    if (!term.amount.is_zero()) is_used[term.reg] = true;
  }

  std::vector<bool> is_used;
  std::size_t rule_count = 0;
};

// The names of ir::unique_names, of which it keeps only the few that are not the registers' own.
class UniqueNames {
 public:
  UniqueNames(const ir::Program& program, const std::vector<bool>& is_used)
      : registers_(program.registers), is_renamed_(registers_.size()) {
    HashIndex holders(registers_.size());
    const auto claim = [&](RegisterId id) {
      const std::string_view name = of(id);
      return holders.find_or_add(std::hash<std::string_view>()(name), id,
                                 [&](RegisterId other) { return of(other) == name; });
    };
    std::unordered_map<RegisterId, std::size_t> last_numbers;
    for (RegisterId id = 0; id < registers_.size(); ++id) {
      const RegisterId holder = is_used[id] ? claim(id) : id;
      if (holder == id) continue;
      std::size_t& number = last_numbers.try_emplace(holder, 1).first->second;
      is_renamed_[id] = true;
      do {
        renamed_[id] = fmt::format("{}.{}", of(holder), ++number);
      } while (claim(id) != id);
    }
  }

  std::string_view of(RegisterId id) const {
    if (is_renamed_[id]) return renamed_.at(id);
    return registers_[id].kind == Kind::fault ? "fault" : std::string_view(registers_[id].name);
  }

 private:
  const std::vector<ir::Register>& registers_;
  std::vector<bool> is_renamed_;
  std::unordered_map<RegisterId, std::string> renamed_;
};

std::vector<Integer> choose_primes(const ir::Program& program, const std::vector<RegisterId>& order,
                                   const std::vector<bool>& is_used) {
  std::set<Integer> pinned;
  std::vector<Integer> primes(program.registers.size());
  for (RegisterId id = 0; id < primes.size(); ++id) {
    if (const std::optional<Integer>& prime = program.registers[id].prime)
      pinned.insert(primes[id] = *prime);
  }
  PrimeSequence sequence(primes.size());
  for (const RegisterId id : order) {
    if (!is_used[id] || !primes[id].is_zero()) continue;
    do {
      primes[id] = sequence.next();
    } while (pinned.contains(primes[id]));
  }
  return primes;
}

std::vector<Label> make_labels(const ir::Program& program, const std::vector<RegisterId>& order,
                               const std::vector<bool>& is_used,
                               const std::vector<Integer>& primes) {
  const UniqueNames names(program, is_used);
  std::vector<Label> labels;
  labels.reserve(order.size() + program.outputs.size());
  const auto add = [&](Role role, RegisterId id) -> Label& {
    return labels.emplace_back(Label{role, std::string(names.of(id)), primes[id]});
  };
  for (const RegisterId id : order) {
    const ir::Register& reg = program.registers[id];
    if (reg.is_input) add(Role::input, id).is_bit = reg.is_bit;
  }
  for (const RegisterId id : program.outputs) add(Role::output, id);
  for (const RegisterId id : order) {
    const ir::Register& reg = program.registers[id];
    if (!is_used[id] || reg.is_input || reg.is_output) continue;
    if (reg.kind == Kind::fault) {
      labels.push_back({Role::fault, reg.name, primes[id], false, reg.span});
    } else {
      add(reg.kind == Kind::state ? Role::state : Role::scratch, id);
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
      const Integer* first = primes.data() + (is_array ? listing.first_elements[reg] : reg);
      variable.primes.insert(variable.primes.end(), first,
                             first + (is_array ? element_count(variable.shape) : 1));
    }
  }
  if (const std::uint32_t first = listing.program.states[ir::entry].front().begins;
      first != ir::no_statement)
    map.first = first;
  std::size_t item = 0;
  listing.for_each_part(
      [&](const ir::Edge& rule) {
        if (rule.begins == ir::restores_twin) map.restoring_items.push_back(item);
        if (rule.begins < ir::restores_twin) map.begun_by[item] = rule.begins;
        ++item;
      },
      [&](const ElementTree& tree) {
        tree.for_each_rule([&](const auto& /*take*/, const auto& /*give*/) { ++item; });
      });
  return map;
}

}  // namespace

Program assign_primes(const Listing& listing, const ir::StatementMarks* marks) {
  const Census census(listing);
  const std::vector<RegisterId> order = in_order_of_rank(listing.program);
  const std::vector<Integer> primes = choose_primes(listing.program, order, census.is_used);
  const auto product = [&](const auto& terms) {
    Factored result;
    for (const Term& term : terms) result.multiply(primes[term.reg], term.amount);
    return result;
  };
  const auto number = [&](const Terms& terms, const std::optional<ir::Effect>& effect) {
    return effect ? product(terms + Terms{{effect->reg, static_cast<int>(effect->command)}})
                  : product(terms);
  };

  Program program;
  program.labels = make_labels(listing.program, order, census.is_used, primes);
  if (marks != nullptr)
    program.statements =
        std::make_shared<const StatementMap>(map_statements(listing, *marks, primes));
  program.main().start = product(listing.start());
  std::vector<Item>& items = program.main().items;
  items.reserve(census.rule_count);
  const auto add_rule = [&](const ir::Edge& rule) {
    items.push_back(
        {Fraction{number(rule.give, rule.effect), number(rule.take, rule.effect)}, rule.span});
    if (rule.effect) program.dialect = Dialect::plus_plus;
  };
  listing.for_each_part(add_rule, [&](const ElementTree& tree) {
    tree.for_each_rule([&](const auto& take, const auto& give) {
      items.push_back({Fraction{product(give), product(take)}, tree.span});
    });
  });
  return program;
}

}  // namespace fractran::backend
