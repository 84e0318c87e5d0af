// Packed rules against those that are made one by one, and the graphs of lists with arrays.
#include <gtest/gtest.h>

#include "runtime/engine/rules.hpp"
#include "runtime/engine/state_graph.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

Factored term_of_any_width(Random& random) {
  const std::vector<Integer> exponents{2, 20'000, 32'767, 32'768, number("2^40"), number("2^70")};
  Factored term;
  for (int count = random.between(0, random.chance(10) ? 30 : 4); count > 0; --count)
    term.multiply(random.between(2, 90), random.chance(85) ? 1 : random.pick(exponents));
  return term;
}

Program items_of_any_width(Random& random) {
  Program program;
  program.labels.push_back({Role::fault, "failure", 13});
  for (int count = 0; count < 40; ++count) {
    Item& item = program.main().items.emplace_back();
    item.action = Fraction{term_of_any_width(random), term_of_any_width(random)};
    if (random.chance(5)) item.action = Jump{0, term_of_any_width(random)};
    if (random.chance(5)) item.action = Write{Form::integer};
  }
  return program;
}

TEST(RuleTable, HasTheRuleOfEachItem) {
  using enum CommonFactors;
  for (const std::uint64_t seed : seeds(150)) {
    Random random(seed);
    const Program program = items_of_any_width(random);
    const std::vector<Item>& items = program.main().items;
    const Factored state = term_of_any_width(random) * factored("2^3*3^2*5*7");
    const Basis basis = make_basis(program, {}, state);
    const Faults faults(program, basis);
    const CommonFactors common = random.pick(std::vector{cancel, are_tested, are_commands});
    const std::vector<Rule> rules = make_rules(basis, items, common, faults).unpacked();
    ASSERT_EQ(rules.size(), items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Rule rule = make_rule(basis, items[i], common == are_tested);
      const auto* fraction = std::get_if<Fraction>(&items[i].action);
      const bool commands =
          common == are_commands && fraction != nullptr && !reduce(*fraction).cancelled.is_one();
      ASSERT_EQ(rules[i].needs, rule.needs) << seed;
      ASSERT_EQ(rules[i].change, rule.change) << seed;
      ASSERT_EQ(rules[i].pauses, rule.pauses || commands || faults.reported_by(rule) != nullptr);
      ASSERT_EQ(applies(basis, items[i], common == are_tested, basis.registers(state)),
                basis.exponents(state).covers(rule.needs));
    }
  }
}

TEST(StateGraph, KeepsTheNodesOfAnArrayFromLoopToLoop) {
  const Program program = compiled(
      "output sum; reg a[60]\n"
      "for i in 0..<60 { a[i] = i % 7 }\n"
      "for j in 0..<60 { sum += a[j] }");
  const Factored start = first_number(program, {}).value();
  const Basis basis = make_basis(program, {}, start);
  const RuleTable table =
      make_rules(basis, program.main().items, CommonFactors::cancel, Faults(program, basis));
  const std::vector<Rule> rules = table.unpacked();
  StateGraph graph(basis.size(), table, {});
  graph.load(basis.registers(start), 0);
  Terms held = basis.exponents(start);
  for (EdgeId edge = graph.choose(); !graph.is_halt(edge); edge = graph.choose()) {
    const auto first =
        std::ranges::find_if(rules, [&](const Rule& rule) { return held.covers(rule.needs); });
    ASSERT_EQ(graph.edge(edge).rule, first - rules.begin());
    held += first->change;
    graph.apply(edge);
  }
  EXPECT_EQ(basis.number(graph.registers()), basis.number(held));
  EXPECT_EQ(read_outputs(program, basis.number(held)).front().value, 174);
  EXPECT_LE(graph.generation(), 3U);
}

}  // namespace
}  // namespace fractran::testing
