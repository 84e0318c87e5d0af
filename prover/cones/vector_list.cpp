#include "prover/cones/vector_list.hpp"

#include "prover/symbolic/rational_polynomial.hpp"
#include "runtime/engine/rules.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {

VectorRule VectorRule::in_lowest_terms(Vector change) {
  Vector needs;
  for (const std::int64_t entry : change) needs.push_back(std::max<std::int64_t>(-entry, 0));
  return {std::move(needs), std::move(change)};
}

VectorList without_failures(VectorList list) {
  std::erase_if(list.rules, [](const VectorRule& rule) { return rule.fails; });
  return list;
}

Cone first_states(const VectorList& list, const Cone& inputs) {
  Cone states{list.start, inputs.periods};
  add_multiple(states.base, inputs.base, 1);
  for (Vector& period : states.periods) period.resize(list.width());
  return states;
}

RegisterOrder each_once(const RegisterOrder& registers) {
  RegisterOrder order;
  for (const std::size_t reg : registers) {
    if (std::ranges::count(order, reg) == 0) order.push_back(reg);
  }
  return order;
}

RegisterOrder with_the_others(RegisterOrder first, std::size_t width) {
  for (std::size_t reg = 0; reg < width; ++reg) first.push_back(reg);
  return each_once(first);
}

Vector reordered(const Vector& vector, const RegisterOrder& order) {
  Vector result;
  for (const std::size_t reg : order) result.push_back(reg < vector.size() ? vector[reg] : 0);
  return result;
}

Cone reordered(const Cone& cone, const RegisterOrder& order) {
  Cone result{reordered(cone.base, order)};
  for (const Vector& period : cone.periods) result.periods.push_back(reordered(period, order));
  return result;
}

VectorList reordered(const VectorList& list, const RegisterOrder& order) {
  VectorList result{reordered(list.start, order)};
  for (const auto& [needs, change, fails] : list.rules)
    result.rules.push_back({reordered(needs, order), reordered(change, order), fails});
  return result;
}

std::int64_t entry_for(const Integer& number) {
  if (magnitude(number) > largest_entry) throw GiveUp("an exponent is too large");
  return number.word();
}

VectorList vector_list_of(const Anatomy& anatomy, const Factored& start) {
  constexpr std::size_t most_entries = 1'000'000;
  const Basis& basis = anatomy.basis();
  if (basis.size() * std::max(basis.size(), anatomy.items().size()) > most_entries)
    throw GiveUp("the list is too long");
  const auto dense = [&](const Terms& terms) {
    Vector vector(basis.size());
    for (const auto& [reg, amount] : terms) vector[reg] = entry_for(amount);
    return vector;
  };
  const Faults faults(anatomy.program(), basis);
  VectorList list{dense(basis.exponents(start))};
  for (const Item* item : anatomy.items()) {
    const Rule rule = anatomy.rule(*item);
    list.rules.push_back(
        {dense(rule.needs), dense(rule.change), faults.reported_by(rule) != nullptr});
  }
  return list;
}

RegisterOrder registers_of(const Anatomy& anatomy, const std::vector<const Label*>& labels) {
  const std::vector<RegisterId> registers = anatomy.registers_of(labels);
  return {registers.begin(), registers.end()};
}

Factored number_of(const Vector& exponents, std::span<const Integer> bases) {
  Factored product;
  for (std::size_t reg = 0; reg < exponents.size(); ++reg)
    product.multiply(bases[reg], exponents[reg]);
  return product.sorted();
}

Program program_of(const VectorList& list, std::span<const Integer> bases) {
  const auto number = [&](const Vector& exponents) { return number_of(exponents, bases); };
  const Integer fault = with_new_primes({bases.begin(), bases.end()}, bases.size() + 1).back();
  Program program;
  program.main().start = number(list.start);
  for (const VectorRule& rule : list.rules) {
    Vector gift = rule.needs;
    add_multiple(gift, rule.change, 1);
    program.main().items.push_back(
        {Fraction{number(gift) * Factored(fault, rule.fails ? 1 : 0), number(rule.needs)}, {}});
    if (rule.needs != VectorRule::in_lowest_terms(rule.change).needs) program.keeps_tests = true;
    if (rule.fails) program.labels = {{Role::fault, "failure", fault}};
  }
  return program;
}

std::vector<Integer> with_new_primes(std::vector<Integer> bases, std::size_t count) {
  for (PrimeSequence primes; bases.size() < count;) {
    const Integer prime = primes.next();
    if (std::ranges::none_of(bases, [&](const Integer& base) { return (base % prime).is_zero(); }))
      bases.push_back(prime);
  }
  return bases;
}

}  // namespace fractran::prover
