// Arrays of bits whose elements share registers.
#include <gmock/gmock.h>

#include <regex>

#include "compiler/expand/expand.hpp"
#include "compiler/sema/evaluator.hpp"
#include "runtime/views/line_trace.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_bits.hpp"

namespace fractran::testing {
namespace {

// So that even the smallest arrays are packed, and still have several words.
CheckedProgram packing_all(const std::string& text, std::size_t width = 3) {
  CheckedProgram source = analyse(make_text("source", text));
  source.packing = {.most_unpacked = 0, .widest = width};
  return source;
}

// Those of the top level, with a blank after each.
std::string packed_names(const CheckedProgram& source) {
  const CoreProgram core = expand(source);
  std::string names;
  for (const ast::VariableInfo& variable : core.main().variables) {
    if (variable.source_type.is_array() && variable.own_name.ends_with(".bits"))
      names += std::string(variable.name.text()) + ' ';
  }
  return names;
}

std::string evaluated_output(const CheckedProgram& program, int x, int y) {
  StringConsole console("2");
  std::string failure;
  try {
    Evaluator(console, 1'000'000).run(program, {x, y});
  } catch (const RunFailure& error) {
    failure = headline(error.diagnostics().front());
  }
  return console.take_printed() + failure;
}

std::string output_of_list(const Program& program, int x, int y) {
  const Ran ran = run(program, fmt::format("x={} y={}", x, y), {}, "2");
  if (ran.status == Status::failed) return ran.printed + headline(ran.failure.front());
  return ran.printed + (ran.number.is_one() ? "" : "and it does not halt clean");
}

std::vector<std::string> traced_lines(const CheckedProgram& source) {
  // What leads up to a call has a row only if it happens to need code.
  const std::regex call(R"([a-z]\()");
  const Program program = compile_with_statements(source);
  StringConsole console;
  std::vector<std::string> rows;
  trace_lines(program, first_number(program, {{"x", 3}, {"y", 1}}), {}, {}, console,
              [&](LineRow row) {
                if (row.index && std::regex_search(row.statement_text(), call)) return;
                row.step = 0;
                row.printed.clear();
                rows.push_back(line_table_row(row));
              });
  return rows;
}

TEST(Packing, RandomSourcesDoWhatTheirCoreDoes) {
  std::size_t halted = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(600);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const bool spoils_b = seed % 4 == 0;
    const std::string text = random_bits_source(random, spoils_b);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const CheckedProgram source = packing_all(text, 2 + seed % 3);
    if (spoils_b) {
      ASSERT_THAT(packed_names(source), ::testing::Not(::testing::HasSubstr("b ")));
    } else {
      ASSERT_THAT(packed_names(source), ::testing::StartsWith("a b d g "));
    }
    const CoreProgram core = expand(source);
    for (int i = 0; i < 3; ++i) {
      const int x = random.between(0, 6);
      const int y = random.between(0, 4);
      const std::string wanted = evaluated_output(source, x, y);
      ASSERT_EQ(evaluated_output(core, x, y), wanted) << x << ' ' << y;
      halted += wanted.find("error") == std::string::npos ? 1 : 0;
    }
  }
  EXPECT_GE(halted, 2 * all_seeds.size());
}

TEST(Packing, RandomSourcesAgreeWithTheEvaluator) {
  for (const std::uint64_t seed : seeds(36)) {
    Random random(seed);
    const std::string text = random_bits_source(random, seed % 8 == 0);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const CheckedProgram source = packing_all(text);
    const Program program = compile(source, all_levels[seed % 18 == 0 ? 2 : seed % 2]).program;
    for (int i = 0; i < 2; ++i) {
      const int x = random.between(0, 6);
      const int y = random.between(0, 4);
      ASSERT_EQ(output_of_list(program, x, y), evaluated_output(source, x, y)) << x << ' ' << y;
    }
  }
}

// A statement that needs no code of its own has no row, and packing may give it some.
TEST(Packing, StatementsAndVariablesAreShownAsWithoutIt) {
  std::size_t usual_rows = 0;
  std::size_t packed_rows = 0;
  for (const std::uint64_t seed : seeds(20)) {
    Random random(seed);
    const std::string text = random_bits_source(random, false);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const std::vector<std::string> packed = traced_lines(packing_all(text));
    packed_rows += packed.size();
    auto next = packed.begin();
    for (const std::string& row : traced_lines(analyse(make_text("source", text)))) {
      next = std::find(next, packed.end(), row);
      ASSERT_TRUE(next != packed.end()) << row;
      ++next;
      ++usual_rows;
    }
  }
  EXPECT_LE(packed_rows, usual_rows + usual_rows / 20);
}

TEST(Packing, TakesWhatIsShownToBeABit) {
  for (const char* text :
       {"input i, c: bit; reg a[4]; a[i] = c", "input i, c[4]: bit; reg a[4] = c",
        "input i; reg a[4]: bit; a[i] = i", "input i; reg a[4], c: bit = i; a[i] = c",
        "input i; reg a[4]; fn f(v): bit { return v }; a[i] = f(i)",
        "input i; reg a[4]; a[i] = i % 4 / 2",
        "input i; reg a[4]; for v in 1..0 step -1 { a[i] = v }",
        "use bits; input i; reg a[4]; a[i] = bit_xor(a[i], 1)",
        "reg a[4], n[5]; proc one(r) { r[0] = 1 }; one(a); one(n); inc n[1]"})
    EXPECT_EQ(packed_names(packing_all(text)), "a ") << text;
}

TEST(Packing, LeavesAllElse) {
  for (const char* text :
       {"input a[4]: bit", "output a[4]; a[0] = 1", "reg a[4]: int; a[0] = -1",
        "reg a[4] = [0, 1, 2, 0]", "input c: bit; reg a[4]; inc c; a[0] = c",
        "reg a[4], p, q; repeat 3 { a[0] = p; p = q; q = 2 }",
        "reg a[4], p; proc two() { p = 2 }; two(); a[0] = p",
        "reg a[4]; for v in 2..0 step -1 { a[0] = v }", "reg a[4], t[]; t[3] = 2; a[0] = t[3]",
        "reg a[4]; fn f() { return 1, 2 }; a[0], a[1] = f()",
        "reg a[4]; output o[4]; proc one(r) { r[0] = 1 }; one(a); one(o)"})
    EXPECT_EQ(packed_names(packing_all(text)), "") << text;
}

TEST(Packing, TheWidthGrowsWithTheArray) {
  const BitPacking packing;
  EXPECT_EQ(packing.registers(4096), 4096);
  EXPECT_EQ(packing.width(4097), 13);
  EXPECT_EQ(packing.width(40'000), 20);
  EXPECT_EQ(packing.width(2'000'000), 48);
}

TEST(Packing, AnArrayCostsFractionsByItsRegisters) {
  const auto fractions = [](int length) {
    return compiled(fmt::format("input i; output x; reg a[{}]; a[i] = 1; x = a[7]", length))
        .item_count();
  };
  EXPECT_EQ(fractions(4096), 16968);
  EXPECT_EQ(fractions(4097), 1412);
  EXPECT_EQ(fractions(100'000), 8759);
}

TEST(Packing, ErrorsGoByWhatIsDeclared) {
  const Program program =
      compiled("input x, y\nreg a[100][1001]: bit\na[99][x] = y\nprint a[x][0]");
  EXPECT_EQ(output_of_list(program, 99, 1), "0\n");
  EXPECT_EQ(output_of_list(program, 1001, 1),
            "source:3:7: error: the index is out of range: 'a' goes from 0 to 1000");
  EXPECT_EQ(output_of_list(program, 100, 1),
            "source:4:9: error: the index is out of range: 'a' goes from 0 to 99");
  EXPECT_THAT(output_of_list(program, 0, 2), ::testing::StartsWith("source:3:12: error: "));
}

TEST(Packing, TheLimitCountsRegisters) {
  const auto error_in = [](const std::string& text) {
    return error_of([&] { expand(analyse(make_text("source", text))); });
  };
  const auto refuses_at = [](int column) {
    return ::testing::StartsWith(fmt::format(
        "source:1:{}: error: with this, the program has more than the limit of 1,048,576", column));
  };
  EXPECT_EQ(error_in("reg a[48 * 2^20]; a[5] = 1"), "no error");
  EXPECT_THAT(error_in("reg a[48 * 2^20 + 1]"), refuses_at(7));
  EXPECT_THAT(error_in("reg a[2^21], b[2^21]; b[5] = 2"), refuses_at(16));
  EXPECT_THAT(error_in("input a[2^21]: bit"), refuses_at(9));
}

}  // namespace
}  // namespace fractran::testing
