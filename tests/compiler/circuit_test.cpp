// Circuits: their sizes, and synthesised lists against the evaluator on every row.
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "compiler/sema/evaluator.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

// Returns the steps of all the rows together.
Integer expect_right_on(const std::vector<std::vector<Integer>>& rows, const CheckedProgram& source,
                        const Program& program) {
  const std::vector<const Label*> inputs = program.labels_of(Role::input);
  const std::vector<const Label*> outputs = program.labels_of(Role::output);
  const std::vector<std::size_t> slots = source.output_slots();
  Integer steps;
  for (std::vector<Integer> values : rows) {
    std::string given;
    for (std::size_t i = 0; i < inputs.size(); ++i)
      given += fmt::format("{}={} ", inputs[i]->name, values[i]);
    values.resize(source.interface_slots());
    StringConsole console;
    const std::vector<Integer> wanted = Evaluator(console, 100'000).run(source, values);
    Factored clean;
    for (std::size_t i = 0; i < slots.size(); ++i)
      clean.multiply(outputs[i]->prime, wanted[slots[i]]);
    const Ran ran = run(program, given, {.max_steps = number("10^40")});
    EXPECT_EQ(ran.status, Status::halted) << given;
    EXPECT_EQ(ran.number, clean.sorted()) << given;
    steps += ran.steps;
  }
  return steps;
}

std::vector<std::vector<Integer>> patterns_of(std::size_t bits) {
  std::vector<std::vector<Integer>> rows(std::size_t{1} << bits);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t bit = 0; bit < bits; ++bit) rows[row].emplace_back(row >> bit & 1);
  }
  return rows;
}

struct Circuit {
  std::string name;
  std::string inputs;
  std::string statements;
  std::size_t by_hand;
  std::size_t shortest;
};

TEST(Sizes, CircuitsAreAsShortAsHandWrittenLists) {
  const std::string pair = "a[4]: bit, b[4]: bit";
  const std::string values = "reg u, v; for i in 0..3 { u += a[i] << i; v += b[i] << i }; ";
  const std::vector<Circuit> circuits{
      {"Majority of 3", "a: bit, b: bit, c: bit", "output x; x = a and b or c and (a or b)", 4, 4},
      {"Majority of 5", "a[5]: bit", "output x; for v in a { x += v }; x = x > 2", 6, 6},
      {"Parity of 8", "a[8]: bit", "output x; for v in a { x = xor(x, v) }", 9, 9},
      {"Multiplexer of 4", "s: bit, t: bit, d[4]: bit", "output x; x = d[s + 2 * t]", 12, 12},
      {"Decoder of 2", "a: bit, b: bit", "output x[4]; x[a + 2 * b] = 1", 3, 3},
      {"Full subtractor", "a: bit, b: bit, c: bit",
       "output d, w; d = xor(xor(a, b), c); w = not a and b or xnor(a, b) and c", 5, 4},
      {"4-bit subtractor", pair,
       "output d[4], w; " + values + "w = u < v; for i in 0..3 { d[i] = (16 + u - v >> i) % 2 }",
       13, 13},
      {"4-bit `>`", pair, "output x; " + values + "x = u > v", 9, 9},
      {"4-bit `==`", pair, "output x; " + values + "x = u == v", 10, 10},
      {"4-bit Gray code", "a[4]: bit",
       "output g[4]; g[3] = a[3]; for i in 0..2 { g[i] = xor(a[i], a[i + 1]) }", 7, 7}};
  fmt::print("\n| Circuit | By hand | `-O1` | `-Os` |\n|---|--:|--:|--:|\n");
  for (const Circuit& circuit : circuits) {
    SCOPED_TRACE(circuit.name);
    const CheckedProgram source = analyse(
        make_text("circuit", "use logic; input " + circuit.inputs + "; " + circuit.statements));
    const Program shortest = compile(source, Level::shortest).program;
    EXPECT_LE(shortest.item_count(), circuit.shortest);
    expect_right_on(patterns_of(shortest.labels_of(Role::input).size()), source, shortest);
    fmt::print("| {} | {} | {} | {} |\n", circuit.name, circuit.by_hand,
               compile(source, Level::balanced).program.item_count(), shortest.item_count());
  }
}

// Gates on the wires so far, of which the last few are outputs, and now and then an input too.
std::string random_gates(Random& random, std::vector<std::string> wires) {
  std::string text;
  const int gates = random.between(1, 7);
  const int outputs = random.between(1, 3);
  for (int gate = 0; gate < gates; ++gate) {
    const std::string form =
        random.pick({"xor({0}, {1})", "xor({0}, {1})", "{0} and {1}", "{0} or {1}", "not {0}",
                     "nand({0}, {1})", "{0} > {1}", "{0} + {1} + {2} > 1", "{0} + {1}"});
    const std::array used{random.pick(wires), random.pick(wires), random.pick(wires)};
    const std::string& name = wires.emplace_back(fmt::format("w{}", gate));
    text += fmt::format("{0} {1}\n{1} = {2}\n", gate + outputs >= gates ? "output" : "reg", name,
                        fmt::format(fmt::runtime(form), used[0], used[1], used[2]));
  }
  return text;
}

// Returns whether the list was synthesised.
bool check_levels(const std::string& text, const std::vector<std::vector<Integer>>& rows,
                  bool tries_shortest) {
  SCOPED_TRACE(text);
  const CheckedProgram source = analyse(make_text("random", text));
  bool is_synthesised = false;
  const PassObserver observer = [&](std::string_view pass, const ir::Program& /*program*/) {
    is_synthesised = is_synthesised || pass == "synthesis";
  };
  const Program balanced = compile(source, Level::balanced, observer).program;
  expect_right_on(rows, source, balanced);
  if (tries_shortest) {
    const Program shortest = compile(source, Level::shortest, observer).program;
    expect_right_on(rows, source, shortest);
    EXPECT_LE(shortest.item_count(), balanced.item_count());
  }
  return is_synthesised;
}

TEST(RandomCircuits, AreRightOnEveryRow) {
  std::size_t synthesised = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(200);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    std::vector<std::string> inputs(static_cast<std::size_t>(random.between(1, 5)));
    for (std::size_t i = 0; i < inputs.size(); ++i) inputs[i] = fmt::format("i{}", i);
    std::string text = fmt::format("use logic\ninput {}: bit\n", fmt::join(inputs, ": bit, "));
    text += random_gates(random, inputs);
    if (random.chance(15)) text += "output i0\ni0 = xor(i0, w0)\n";
    synthesised += check_levels(text, patterns_of(inputs.size()), seed % 10 == 0) ? 1 : 0;
    if (HasFailure()) return;
  }
  EXPECT_GT(synthesised, all_seeds.size() / 3);
}

TEST(RandomCircuits, OnRemaindersAreRightFarPastTheirPeriod) {
  std::size_t synthesised = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(100);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    std::vector<std::string> wires{"c"};
    for (int count = 0; count < 3; ++count) {
      // One in some dozens is not periodic at all.
      wires.push_back(random.chance(5) ? "(n > 40)"
                                       : random.pick({"(n % 2)", "(n % 4 == 1)", "(n % 6 > 3)",
                                                      "(n % 3 == 0)", "is_odd(n)"}));
    }
    std::vector<std::vector<Integer>> rows;
    for (int n = 0; n < 60; ++n) rows.push_back({n < 50 ? n : number("10^20") + n, n / 12 % 2});
    const std::string head = "use logic\ninput n, c: bit\nfn is_odd(v) { return v % 2 }\n";
    synthesised += check_levels(head + random_gates(random, wires), rows, seed % 10 == 0) ? 1 : 0;
    if (HasFailure()) return;
  }
  EXPECT_GT(synthesised, all_seeds.size() / 5);
}

}  // namespace
}  // namespace fractran::testing
