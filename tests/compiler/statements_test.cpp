// The values that a trace by lines shows, against what the program prints when asked at that place.
#include <gtest/gtest.h>

#include "runtime/views/line_trace.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_source.hpp"

namespace fractran::testing {
namespace {

constexpr std::size_t most_rows = 300;

struct TooManyRows {};

// Empty unless the run halts soon.
std::vector<LineRow> rows_of(const Program& program, const std::vector<NamedValue>& inputs,
                             const StepLimit& max_steps = Integer(1'000'000)) {
  std::vector<LineRow> rows;
  StringConsole console("");
  try {
    const auto keep = [&](const LineRow& row) {
      if (rows.size() == most_rows) throw TooManyRows();
      rows.push_back(row);
    };
    const RunResult result = trace_lines(program, first_number(program, inputs),
                                         {.max_steps = max_steps}, {}, console, keep);
    if (result.status == Status::halted) return rows;
  } catch (const TooManyRows&) {
    return {};
  }
  return {};
}

// The halt has no statement, a loop's test has a row for each pass, and a declaration may need no
// code.
bool has_no_single_start(const LineRow& row) {
  if (row.statement.source == nullptr) return true;
  const std::string_view text = row.statement.text();
  return text.starts_with("while") || text.starts_with("loop") || text.starts_with("reg");
}

// As a `print` statement, or as the line that it prints.
std::string probe(const LineRow& row, bool is_statement) {
  std::string text = is_statement ? "print \"@\"" : "@";
  for (const VariableValue& variable : row.variables) {
    for (std::size_t offset = 0; offset < variable.elements.size(); ++offset) {
      const std::string name = element_name(variable.name, variable.shape, offset);
      text += is_statement ? fmt::format(", \" {0}=\", {0}", name)
                           : fmt::format(" {}={}", name, variable.elements[offset]);
    }
  }
  return text + '\n';
}

std::string probed_lines(const std::string& printed) {
  std::string lines;
  for (std::size_t at = printed.find('@'); at != std::string::npos; at = printed.find('@', at + 1))
    lines += printed.substr(at, printed.find('\n', at) + 1 - at);
  return lines;
}

TEST(Statements, ShowAVariableAsOneWhateverItIsKeptIn) {
  const Program program = compile_with_statements(analyse(make_text("source", R"(
    reg x = -3, g[2][2]: int = [[1, -2], [3, -4]], far[]: int, n = 3, sized[n], none[n - 3]
    far[1] = -20; far[4] = 300; far[2] = 1; sized[1] = 7
    fn last(row, tape) {
      return row[1] + tape[0] + x + len(sized) + len(none), 0
    }
    x, n = last(g[1], far))")));
  std::vector<std::string> statements;
  std::string shown;
  for (const LineRow& row : rows_of(program, {}, {})) {
    if (row.statement.source == nullptr) continue;
    statements.push_back(row.statement_text().substr(0, 6));
    shown.clear();
    for (const VariableValue& variable : row.variables)
      shown += fmt::format("{} = {}; ", variable.name, variable.text());
  }
  EXPECT_THAT(statements, ::testing::ElementsAre("reg x ", "far[1]", "far[4]", "far[2]", "sized[",
                                                 "x, n =", "return"));
  EXPECT_EQ(
      shown,
      "x = -3; sized = [0, 7, 0]; none = []; row = [3, -4]; tape = [0, -20, 1, 0, 300, ...]; ");
}

// The variables at each row of that statement.
std::vector<std::string> shown_at(std::string_view statement, const std::string& source) {
  const Program program = compile_with_statements(analyse(make_text("source", source)));
  std::vector<std::string> shown;
  for (const LineRow& row : rows_of(program, {}, {})) {
    if (row.statement.source == nullptr || row.statement_text() != statement) continue;
    std::string& line = shown.emplace_back();
    for (const VariableValue& variable : row.variables)
      line += fmt::format("{}={} ", variable.name, variable.text());
  }
  return shown;
}

TEST(Statements, LeaveOutWhatARecursiveCallHasOverwritten) {
  using ::testing::ElementsAre;
  const auto after_call = [](std::string_view before, std::string_view after) {
    return shown_at(
        "inc x",
        fmt::format("output x; proc r(n) {{ {}; if n {{ r(n - 1) }}; {} }}; r(1)", before, after));
  };
  EXPECT_THAT(after_call("stack s; push s, n", "inc x"), ElementsAre("x=0 ", "x=1 "));
  EXPECT_THAT(after_call("stack s; push s, n", "inc x; x += pop(s)"),
              ElementsAre("x=0 s=[0] ", "x=1 s=[1] "));
  EXPECT_THAT(after_call("reg k = n", "k = 7; inc x"), ElementsAre("x=0 k=7 ", "x=1 k=7 "));
  EXPECT_THAT(after_call("reg k = n", "inc k; inc x; x += n"), ElementsAre("x=0 n=0 ", "x=1 n=1 "));
  EXPECT_THAT(after_call("reg k = -n, row[2] = [n, 1]", "row[1] = 5; inc x"),
              ElementsAre("x=0 ", "x=1 "));
  EXPECT_THAT(after_call("reg k = n; inc x", "x += 2"),
              ElementsAre("x=0 n=1 k=1 ", "x=1 n=0 k=0 "));
}

TEST(Statements, LeaveOutAVariableThatAnotherHides) {
  EXPECT_THAT(shown_at("inc x", "output x; stack s; push s, 3; inc x; if x { reg s = 9; inc x }"),
              ::testing::ElementsAre("x=0 s=[3] ", "x=1 s=9 "));
}

void compare_rows_with_prints(SourceKind kind, std::size_t one_in) {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(200);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const std::string text = random_source(random, kind);
    const int a = random.between(0, 6);
    const int b = random.between(0, 4);
    Program marked;
    // A drawn source may have a constant that is too large.
    if (error_of([&] { marked = compile_with_statements(analyse(make_text("random", text))); }) !=
        "no error")
      continue;
    std::vector<LineRow> rows = rows_of(marked, {{"a", a}, {"b", b}});
    std::erase_if(rows, has_no_single_start);
    if (rows.empty()) continue;
    const LineRow chosen = random.pick(rows);
    const std::string probed =
        std::string(text).insert(chosen.statement.begin, probe(chosen, true));
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, probed));
    std::optional<Program> program;
    // Not every place may print.
    if (error_of([&] { program = compiled(probed, Optimisation::none); }) != "no error") continue;
    std::erase_if(
        rows, [&](const LineRow& row) { return row.statement.begin != chosen.statement.begin; });
    // Calls of one proc may differ in the arrays that they pass, and a constant table is not shown.
    if (std::ranges::any_of(
            rows, [&](const LineRow& row) { return probe(row, true) != probe(chosen, true); }))
      continue;
    std::string shown;
    for (const LineRow& row : rows) shown += probe(row, false);
    ASSERT_EQ(shown, probed_lines(run(*program, fmt::format("a={} b={}", a, b)).printed));
    ++compared;
  }
  EXPECT_GE(compared, all_seeds.size() / one_in);
}

TEST(Statements, RandomSourcesShowWhatTheyWouldPrint) {
  compare_rows_with_prints(SourceKind::any, 2);
}

TEST(Statements, RandomSourcesThatRecurseShowWhatTheyWouldPrint) {
  compare_rows_with_prints(SourceKind::recursive, 4);
}

}  // namespace
}  // namespace fractran::testing
