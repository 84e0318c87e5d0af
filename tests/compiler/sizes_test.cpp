// How many fractions, and how many steps. `./dev sizes` shows the manual's tables.
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <set>

#include "compiler/check/expectations.hpp"
#include "prover/shrink/lower_bound.hpp"
#include "prover/shrink/referee.hpp"
#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

struct SizeTarget {
  std::string source;
  // One of examples/classic, or else the one of the source's name in tests/by_hand.
  std::string classic;
  std::size_t balanced;
  std::size_t shortest;
  // Where steps are compared.
  std::string inputs = {};
};

// These are longer than by hand, and the manual says so.
const std::set<std::string> longer_than_by_hand{"primes", "multiplexer4", "subtractor4"};
// These lists take other inputs or give other outputs than our sources, and have their own tests.
const std::set<std::string> unlike_by_hand{"primes", "universal"};

// Its size, or nothing if there is none. It has to beat the list by hand, and be proved.
std::string shrunk_size(const std::string& name, const CheckedProgram& source,
                        const Program& original, std::size_t by_hand) {
  const std::string path = "examples/shortest/" + name + ".frac";
  if (!std::filesystem::exists(project_path(path))) return "";
  const Program shrunk = list_file(path);
  EXPECT_LT(shrunk.item_count(), std::min(by_hand, original.item_count()));
  EXPECT_EQ(render(check_program(source, {.against = &shrunk, .timeout = Seconds(120)}).failures),
            "");
  const Deadline deadline(Seconds(600));
  const prover::Problem problem(original, prover::Interface(original, {}, false), deadline);
  const prover::Examples examples(problem);
  prover::Ledger ledger(problem.original, {}, {});
  const std::optional<prover::Find> find =
      prover::Referee(problem, examples, ledger, deadline)
          .judge(problem.in_own_registers(shrunk), problem.original, 20);
  EXPECT_TRUE(find && find->is_proved());
  return fmt::format("{} ", shrunk.item_count());
}

// What `shrink` shows that every list needs, or nothing where it does not search.
std::string lower_bound_for(const Program& original) {
  const prover::Interface interface(original, {}, false);
  if (original.dialect == Dialect::plus_plus || !interface.has_inputs()) return "";
  const prover::Problem problem(original, interface, Deadline(Seconds(600)));
  return fmt::format("{} ", prover::fewest_fractions(problem, prover::Examples(problem).all()));
}

std::string size_row(const std::string& folder, const SizeTarget& target) {
  SCOPED_TRACE(target.source);
  const WorkClock clock;
  const CheckedProgram source =
      analyse(read_text_file(project_path(folder + target.source + ".minsky")));
  const Program by_hand =
      list_file(target.classic.empty() ? "tests/by_hand/" + target.source + ".frac"
                                       : "examples/classic/" + target.classic + ".frac");
  if (!unlike_by_hand.contains(target.source)) {
    const CheckReport report =
        check_program(source, {.against = &by_hand, .timeout = Seconds(120)});
    EXPECT_EQ(render(report.failures), "");
  }
  const Program balanced = compile(source, Optimisation::balanced).program;
  const Program smallest = compile(source, Optimisation::size).program;
  const std::size_t shortest = smallest.item_count();
  EXPECT_LE(balanced.item_count(), target.balanced);
  EXPECT_LE(shortest, target.shortest);
  EXPECT_EQ(shortest > by_hand.item_count(), longer_than_by_hand.contains(target.source));

  const bool is_ours =
      by_hand.sources.front()->text().find("Written for this project") != std::string_view::npos;
  std::string row =
      fmt::format("| {} | {}{} | {} | {} | {} | {}| {}|", target.source, by_hand.item_count(),
                  is_ours ? " (ours)" : "",
                  compile(source, Optimisation::none).program.item_count(), balanced.item_count(),
                  shortest, shrunk_size(target.source, source, smallest, by_hand.item_count()),
                  lower_bound_for(smallest));
  if (target.inputs.empty()) return row;
  const Integer steps = run(balanced, target.inputs).steps;
  const Integer steps_by_hand = run(by_hand, target.inputs).steps;
  EXPECT_LE(steps * 10, steps_by_hand * 11);
  return row + fmt::format(" {} | {} | {} |", target.inputs, steps_by_hand, steps);
}

void expect_in_manual(const std::string& table) {
  fmt::print("\n{}", table);
  EXPECT_THAT(read_bytes(project_path("docs/compiler.md")), ::testing::HasSubstr(table));
}

void check_table(const std::string& heading, const std::string& folder,
                 const std::vector<SizeTarget>& targets) {
  std::string table = heading;
  for (const SizeTarget& target : targets) table += size_row(folder, target) + '\n';
  expect_in_manual(table);
}

TEST(Sizes, OfArithmeticAgainstListsByHand) {
  check_table(
      "| Example | By hand | `-O0` | `-O1` | `-Os` | Shrunk | At least | Inputs | Steps by hand | "
      "Steps at `-O1` |\n"
      "|---|--:|--:|--:|--:|--:|--:|---|--:|--:|\n",
      "examples/",
      {{"add", "adder", 1, 1, "a=20 b=30"},
       {"sum", "adder_third", 2, 2, "a=20 b=30"},
       {"sub", "subtractor", 1, 1, "a=30 b=20"},
       {"sum_keep", "adder_keep", 6, 6, "a=20 b=30"},
       {"mul", "multiplier", 6, 6, "a=20 b=30"},
       {"mul_expr", "multiplier", 6, 6, "a=20 b=30"},
       {"mul_bare", "multiplier", 6, 6, "a=20 b=30"},
       {"div", "divider", 7, 7, "a=1000 b=7"},
       {"ge", "at_least", 4, 4, "a=30 b=20"},
       {"le", "at_most", 4, 4, "a=30 b=20"},
       {"eq", "equal", 5, 5, "a=30 b=20"}});
}

TEST(Sizes, OfOtherExamplesAgainstListsByHand) {
  check_table(
      "| Example | By hand | `-O0` | `-O1` | `-Os` | Shrunk | At least |\n"
      "|---|--:|--:|--:|--:|--:|--:|\n",
      "examples/",
      {{"and", "and", 3, 3},
       {"or", "or", 3, 3},
       {"xor", "xor", 3, 3},
       {"nand", "nand", 3, 3},
       {"nor", "nor", 3, 3},
       {"xnor", "xnor", 3, 3},
       {"half_adder", "", 3, 3},
       {"full_adder", "", 4, 4},
       {"ripple_adder", "", 12, 12},
       {"popcount", "", 6, 6},
       {"fibonacci", "", 9, 8},
       {"factorial", "", 8, 8},
       {"euler1", "euler1", 11, 11},
       {"euler1_expr", "euler1", 20, 15},
       {"primes", "kilminster", 15, 13},
       {"universal", "", 27, 23}});
}

TEST(Sizes, OfCircuitsAgainstListsByHand) {
  check_table(
      "| Circuit | By hand | `-O0` | `-O1` | `-Os` | Shrunk | At least |\n"
      "|---|--:|--:|--:|--:|--:|--:|\n",
      "tests/by_hand/",
      {{"majority3", "", 6, 4},
       {"majority5", "", 6, 6},
       {"parity8", "", 9, 9},
       {"multiplexer4", "", 12, 12},
       {"decoder2", "", 3, 3},
       {"full_subtractor", "", 4, 4},
       {"subtractor4", "", 13, 13},
       {"greater4", "", 9, 9},
       {"equal4", "", 10, 10},
       {"gray4", "", 7, 7}});
}

// The rows prove them.
TEST(Sizes, EachShortestListHasARow) {
  const std::string page = read_bytes(project_path("docs/compiler.md"));
  const std::vector<std::filesystem::path> files = project_files("examples/shortest", ".frac");
  EXPECT_FALSE(files.empty());
  for (const std::filesystem::path& file : files)
    EXPECT_THAT(page, ::testing::HasSubstr("\n| " + file.stem().string() + " | "));
}

TEST(Sizes, KilminstersListMarksThePrimesThatOursPrints) {
  const Ran marked = run(list_file("examples/classic/kilminster.frac"), "",
                         {.machine = {.powers_of = Factored(10)}, .count = 25});
  const std::string primes = fmt::format("{}\n", fmt::join(marked.powers, "\n"));
  EXPECT_THAT(primes, ::testing::EndsWith("\n89\n97\n"));
  EXPECT_THAT(run(compiled_file("examples/primes.minsky"), "", {.max_steps = 5'000'000}).printed,
              ::testing::StartsWith(primes));
}

// In its own encoding, these are the lists 3/2 and 5/6 7/2.
TEST(Sizes, ThePublishedSelfInterpreterRunsLists) {
  const Program universal = list_file("tests/by_hand/universal.frac");
  EXPECT_EQ(run(universal, "program=615 n=12").output("n"), 27);
  EXPECT_EQ(run(universal, "program=12011880 n=12").output("n"), 35);
}

TEST(Sizes, ThePublishedFactorialIsLongerThanOursByHand) {
  const Program published = list_file("tests/by_hand/factorial_published.frac");
  const CheckedProgram source = analyse(read_text_file(project_path("examples/factorial.minsky")));
  EXPECT_EQ(
      render(check_program(source, {.against = &published, .timeout = Seconds(120)}).failures), "");
  EXPECT_EQ(published.item_count(), 23);
}

struct Idiom {
  std::string statements;
  std::size_t balanced;
  std::size_t shortest;
  // The result for a=7 and b=3.
  int result;
};

TEST(Sizes, OtherSourcesInTheSameMannerDoAsWell) {
  const std::vector<Idiom> idioms{
      {"if a > b { x = a } else { x = b }", 3, 3, 7},
      {"use math; x = min(a, b)", 3, 3, 3},
      {"x = a - (a - b)", 3, 3, 3},
      {"x = (a - b) + (b - a)", 3, 3, 4},
      {"if a >= b { x = a - b } else { x = b - a }", 3, 3, 4},
      {"x = 3 * a + 2 * b + 7", 2, 2, 34},
      {"x = a / 3 + b", 3, 3, 5},
      {"x = a % 4 + b", 3, 3, 6},
      {"x = a > b", 4, 4, 1},
      {"x = a < b", 4, 4, 0},
      {"x = a != b", 5, 5, 1},
      {"while a > 0 { x += a % 10; a /= 10 }", 7, 7, 7},
      {"use math; x = min(a, min(b, 5))", 4, 4, 3},
      {"x = a * (a + 1) / 2 + b", 6, 6, 31},
      {"x = a % 4 == 0 and (a % 100 != 0 or a % 400 == 0)", 11, 11, 0},
      {"x = b * a", 6, 6, 21},
      {"while a > 0 { x += b; dec a }", 6, 6, 21},
      {"x = a / b", 9, 9, 2},
      {"x = b; for i in 1..a { x += i }", 7, 7, 31},
      {"x = a ^ b", 9, 9, 343},
      {"use math; x = gcd(a, b)", 14, 13, 1},
      {"while a != b { if a > b { a -= b } else { b -= a } }; x = a", 9, 8, 1}};
  std::string table =
      "| With `input a, b` and `output x` | `-O1` | `-Os` | At least |\n|---|--:|--:|--:|\n";
  for (const Idiom& idiom : idioms) {
    SCOPED_TRACE(idiom.statements);
    const Program balanced = compiled("input a, b; output x; " + idiom.statements);
    const Program shortest =
        compiled("input a, b; output x; " + idiom.statements, Optimisation::size);
    EXPECT_LE(balanced.item_count(), idiom.balanced);
    EXPECT_LE(shortest.item_count(), idiom.shortest);
    EXPECT_EQ(run(balanced, "a=7 b=3").output("x"), idiom.result);
    EXPECT_EQ(run(shortest, "a=7 b=3").output("x"), idiom.result);
    table += fmt::format("| `{}` | {} | {} | {}|\n", idiom.statements, balanced.item_count(),
                         shortest.item_count(), lower_bound_for(shortest));
  }
  expect_in_manual(table);
}

TEST(Sizes, OfSignedNumbersAndArraysOfAnySize) {
  const auto size = [](const std::string& source, Optimisation level = Optimisation::balanced) {
    return compiled(source, level).item_count();
  };
  for (const char* value : {"a + b", "a - b"}) {
    for (const Optimisation level : all_levels) {
      EXPECT_LE(size(fmt::format("input a: int, b: int; output x: int; x = {}", value), level),
                3 * size(fmt::format("input a, b; output x; x = {}", value), level));
    }
  }
  EXPECT_EQ(size("input a, b; output q, r; q, r = a / b, a % b"), 8);
  EXPECT_EQ(size("input a, b; output a, r; a, r = a / b, a % b"),
            size("input a, b; output a, r; r = a % b; a /= b"));
  const Program sieve = compiled(
      "input n; output count; reg composite[n]\n"
      "for i in 2..<n { if not composite[i] { inc count; for j in i * i..<n step i { composite[j] "
      "= 1 } } }");
  EXPECT_LE(sieve.item_count(), 200);
  EXPECT_EQ(run(sieve, "n=100").output("count"), 25);
}

TEST(Sizes, NamesAndTheOrderOfDeclarationsDoNotMatter) {
  EXPECT_EQ(compiled("output left_over, times; input by, total\n"
                     "loop { while take by, total { inc left_over }; if take by { break }\n"
                     "  inc times; loop left_over { inc by } }")
                .item_count(),
            7);
}

TEST(Sizes, AFunctionIsSharedWhenThatIsShorter) {
  const std::string start = "use math; input a, b, c; output x; x = gcd(a, b)";
  const std::size_t once = compiled(start, Optimisation::size).item_count();
  const std::string power = "fn f(v) { return v ^ v / (v + 1) % (v * v + 1) + gcd(v, 9) }; ";
  const std::size_t one_call =
      compiled(power + start + " + f(a)", Optimisation::size).item_count() - once;
  const Program four_calls =
      compiled(power + start + " + f(a) + f(b) + f(c) + f(a + b)", Optimisation::size);
  EXPECT_LT(four_calls.item_count() - once, 2 * one_call);
  EXPECT_EQ(run(four_calls, "a=1 b=2 c=3").output("x"), 1 + 1 + 2 + 9 + 9);
}

}  // namespace
}  // namespace fractran::testing
