// LOOP, WHILE and GOTO programs and Davis's S, against a direct simulator.
#include "runtime/views/line_trace.hpp"
#include "tests/compiler/machines/machines.hpp"

namespace fractran::testing {
namespace {

struct TooLong {};

// A piece of a program carries its own meaning, which returns the label that it jumps to, or "".
struct Piece {
  std::string text;
  std::function<std::string(Registers&)> execute;
};

void count_one(Registers& values) {
  if (++values["instructions"] > 400 ||
      std::ranges::any_of(values, [](const auto& entry) { return entry.second > 10'000; }))
    throw TooLong();
}

class ProgramDrawer {
 public:
  ProgramDrawer(Random& random, bool is_davis)
      : random_(random),
        is_davis_(is_davis),
        sign_(is_davis ? random.pick({"<-", "←"}) : random.pick({":=", "=", "≔"})),
        separator_(is_davis ? random.pick({"\n", " ; a remark\n"})
                            : random.pick({"; ", ";\n", "\n", " ;\n"})),
        gap_(random.pick({" ", "\n"})),
        jumps_have_end_(random.chance(30) && !is_davis),
        lines_(random.between(1, 6)) {}

  // Each line at the top has a label.
  std::vector<Piece> lines() {
    std::vector<Piece> all;
    for (int line = 0; line < lines_; ++line) {
      all.push_back(statement(is_davis_ ? 0 : 2));
      all.back().text =
          fmt::format(fmt::runtime(is_davis_ ? "[M{}] {}" : "M{}: {}"), line, all.back().text);
    }
    return all;
  }
  const std::string& separator() const { return separator_; }

 private:
  struct Test {
    std::string text;
    std::function<bool(Registers&)> holds;
  };

  std::string variable() { return random_.pick({"x0", "x1", "x2", "x3"}); }

  Test test() {
    const std::string x = variable();
    const std::string y = variable();
    const int c = random_.between(0, 2);
    return random_.pick<Test>(
        {{fmt::format("{} {} 0", x, random_.pick({"!=", "≠", "6=", "<>", ">"})),
          [=](auto& v) { return v[x] != 0; }},
         {fmt::format("{} = {}", x, c), [=](auto& v) { return v[x] == c; }},
         {fmt::format("({} < {})", x, y), [=](auto& v) { return v[x] < v[y]; }},
         {fmt::format("NOT {} = {} AND {} ≥ 1", x, c, y),
          [=](auto& v) { return v[x] != c && v[y] >= 1; }}});
  }

  Piece assignment() {
    const std::string x = variable();
    const std::string y = random_.chance(50) ? x : variable();
    const std::string z = variable();
    const int c = random_.between(0, 3);
    const auto with = [&](const std::string& text, auto value) -> Piece {
      return {fmt::format("{} {} {}", x, sign_, text), [=](Registers& v) {
                count_one(v);
                v[x] = value(v);
                return "";
              }};
    };
    return random_.pick<Piece>(
        {with(fmt::format("{} + {}", y, c), [=](auto& v) { return v[y] + c; }),
         with(fmt::format("{} {} {}", y, random_.pick({"-", "−", "∸"}), c),
              [=](auto& v) { return std::max(v[y] - c, 0); }),
         with(fmt::format("{} - 1 + {} * 2", y, z),
              [=](auto& v) { return std::max(v[y] - 1, 0) + v[z] * 2; }),
         with(fmt::format("({} + {}) DIV 2", y, z), [=](auto& v) { return (v[y] + v[z]) / 2; }),
         with(std::to_string(c), [=](auto&) { return c; })});
  }

  Piece jump() {
    const int line = random_.between(0, lines_ + 1);
    const std::string label = line < lines_ ? fmt::format("M{}", line) : is_davis_ ? "E" : "HALT";
    const Test when = test();
    return {fmt::format("IF {} {}GOTO {}{}", when.text, is_davis_ ? "" : "THEN ", label,
                        jumps_have_end_ ? " END" : ""),
            [=, has_end = jumps_have_end_](Registers& v) {
              count_one(v);
              if (!when.holds(v)) return std::string();
              if (has_end) count_one(v);
              return std::string(label);
            }};
  }

  Piece block(int depth) {
    const Piece first = assignment();
    const Piece second = statement(depth);
    return {first.text + separator_ + second.text + gap_, [=](Registers& v) {
              first.execute(v);
              return second.execute(v);
            }};
  }

  Piece statement(int depth) {
    const int kind = random_.between(0, depth > 0 ? 6 : 3);
    if (kind < 3) return assignment();
    if (kind == 3) return jump();
    const Piece body = block(depth - 1);
    const Test when = test();
    if (kind == 4) {
      const std::string x = variable();
      return {fmt::format("LOOP {} DO{}{}END", x, gap_, body.text), [=](Registers& v) {
                count_one(v);
                std::string target;
                for (int left = v[x]; left > 0 && target.empty(); --left) target = body.execute(v);
                return target;
              }};
    }
    if (kind == 5) {
      return {fmt::format("while {}{}do {}od", when.text, gap_, body.text), [=](Registers& v) {
                std::string target;
                while (target.empty() && (count_one(v), when.holds(v))) target = body.execute(v);
                return target;
              }};
    }
    const Piece other = assignment();
    return {fmt::format("IF {} THEN {}ELSE {} END", when.text, body.text, other.text),
            [=](Registers& v) {
              count_one(v);
              return (when.holds(v) ? body : other).execute(v);
            }};
  }

  Random& random_;
  bool is_davis_;
  std::string sign_;
  std::string separator_;
  std::string gap_;
  bool jumps_have_end_;
  int lines_;
};

TEST(Programs, RandomOnesAgreeWithADirectSimulator) {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> all = seeds(300);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    ProgramDrawer drawer(random, seed % 4 == 0);
    const std::vector<Piece> lines = drawer.lines();
    Registers given;
    for (const char* name : {"x0", "x1", "x2", "x3"}) given[name] = random.between(0, 4);
    Registers wanted = given;
    try {
      for (std::size_t line = 0; line < lines.size();) {
        const std::string target = lines[line].execute(wanted);
        line = target.empty()     ? line + 1
               : target[0] == 'M' ? std::stoul(target.substr(1))
                                  : lines.size();
      }
    } catch (const TooLong&) {
      continue;
    }
    std::string text;
    for (const Piece& line : lines) text += line.text + drawer.separator();
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    expect_results(text, given, wanted,
                   random.chance(70)
                       ? Optimisation::none
                       : random.pick<Optimisation>({Optimisation::balanced, Optimisation::size}));
    ++compared;
  }
  EXPECT_GT(compared, all.size() / 2);
}

TEST(Programs, ManyWaysToWriteOne) {
  for (const char* text :
       {"LOOP x DO y := y + 1 END; x := 0", "loop x\n  y = y + 1\nend\nx = 0",
        "WHILE x # 0 DO\nx := x - 1; y := y + 1 OD.", "while (x > 0) {\n x--; y += 1\n}",
        "WHILE x DO dec x; inc(y) END WHILE", "𝑦 ≔ 𝑥; 𝑥 : = 0 // note",
        "1: IF x = 0 THEN GOTO 5;\n2: x := x - 1;\n3: y := y + 1;\n4: GOTO 1;\n5: END",
        "1: IF x = 0 THEN GOTO 9; x--; y++; IF 1 = 1 THEN GOTO 1;\n9: END",
        "IF x = 0 THEN HALT\nx := x - 1\ny := y + 1\nGOTO 1",
        "A: IF x = 0 THEN GOTO HALT ELSE GOTO B; B: x := x - 1; y := y + 1; GO TO A",
        "LOOP 9 DO x := x - 1; y := y + 1; IF x = 0 THEN GOTO out END; y := 0; out:",
        "LOOP 9 DO IF x = 0 THEN GOTO on END; x := x - 1; y := y + 1; on: END;\nx := x",
        "WHILE TRUE DO x--; y++; IF x = 0 THEN HALT END END", "FOR x BEGIN y++ END; x := 0",
        "y := 0\nIF x = 0 GOTO 5\ny += x\nclear x", "if (x == 5) { y = x; x = 0 }\nelse { y = 1 }",
        "start B\n[A] y ← y + 1 ; count it\n    x ← x − 1\n[B] IF x ≠ 0 GOTO [A]"}) {
    EXPECT_EQ(outputs_of(text, "x=5"), "x=0 y=5 ") << text;
    EXPECT_EQ(warnings_of_machine(text), "") << text;
  }
}

TEST(Programs, AConstantOnTopIsAStatementUnlessItsSignDiffers) {
  EXPECT_EQ(outputs_of("x := 3\ny := x + 0", "x=5"), "x=3 y=3 ");
  EXPECT_THAT(warnings_of_machine("x := 3\ny := x + 0", {.given_inputs = {"x"}}),
              HasSubstr("the x that is given is lost"));
  EXPECT_EQ(outputs_of("x := 0\nLOOP 2 DO INC x END", "x=5"), "x=2 ");
  EXPECT_EQ(outputs_of("x := 3;\nHALT", "x=5"), "x=3 ");
  expect_results("x = 3\ny <- x", {{"x", 5}}, {{"x", 5}, {"y", 5}, {"instructions", 1}},
                 Optimisation::none);
  expect_results("x = 3\ny <- x", {}, {{"x", 3}, {"y", 3}, {"instructions", 1}},
                 Optimisation::none);
}

TEST(Programs, ASecondReadingGetsAWarning) {
  for (const auto& [text, message] :
       Messages{{"x := 1 ; set it", "1:8: warning: this is read as a comment"},
                {"X <- X + 1 ; Y <- Y + 1", "1:12: warning: this is read as a comment"},
                {"X <- X + 1\nGOTO B",
                 "2:6: warning: no instruction has the label 'B', so this jump halts"},
                {"x := y\n; y := 2", "2:1: warning: this is read as a comment"},
                {"IF a = 0 THEN\n  IF b = 0 THEN HALT\nELSE\n  GOTO M\nEND\nM: x := 1",
                 "3:1: warning: this ELSE is read as that of the inner IF"},
                {"M2: x := x + 1; M1: HALT", "'start M1'"}})
    EXPECT_THAT(warnings_of_machine(text), HasSubstr(message)) << text;
}

TEST(Programs, MistakesHaveTheirPlace) {
  for (const auto& [text, message] : Messages{
           {"x := 1;\nLOOP x DO y := y + 1", "2:1: error: this block has no END"},
           {"IF x = 0 THEN y := 1", "1:1: error: this block has no END"},
           {"x := x + 1 END", "1:12: error: this closes no LOOP, WHILE or IF"},
           {"LOOP x DO ELSE END", "1:11: error: this ELSE belongs to no IF"},
           {"LOOP x y := 1 END", "1:8: error: expected 'DO'"},
           {"x := x + 1\nDO x := 1", "2:1: error: no LOOP, WHILE or IF"},
           {"WHILE x != 0 DO x := x - END", "1:26: error: expected a variable or a number"},
           {"x := y + 1 z := 3", "1:12: error: expected ';'"},
           {"WHILE x # y\nDO x := x - 1 END", "1:9: error: this could mean ≠"},
           {"IF x # 1 AND y = 0 THEN\nz := 1\nEND", "1:6: error: this could mean ≠"},
           {"x := y; HLAT", "1:9: error: expected a statement"},
           {"x := y ; y := + 1", "1:15: error: expected a variable"},
           {"x := y;\nIF x = 0 THEN GOTO M9", "2:20: error: no instruction has the label 'M9'"},
           {"x := y; GOTO -1", "1:14: error: relative jumps"},
           {"GOTO A; LOOP x DO A: y := 1 END", "1:6: error: 'A' is inside a block"},
           {"x := 1\ny := x DIV 0", "2:1: error: division by zero"},
           {"x := " + repeated("(", 300), "nest"},
           {repeated("LOOP x DO ", 300) + "x := 1" + repeated(" END", 300), "nest"}}) {
    EXPECT_THAT(error_of([&written = text] { checked_machine(written); }), HasSubstr(message))
        << text;
  }
  EXPECT_THAT(error_of([] { checked_machine("inc instructions", {.counts_instructions = true}); }),
              HasSubstr("1:5: error: this register has the name"));
}

TEST(Programs, ATraceHasARowForEachInstructionThatIsCounted) {
  const Program program = compile_with_statements(
      checked_machine("x := 2;\nWHILE x != 0 DO\n  x := x - 1\nEND;\nGOTO M;\nM: x := 1",
                      {.counts_instructions = true}));
  std::string lines;
  StringConsole console;
  trace_lines(program, first_number(program, {}), {}, {}, console,
              [&](const LineRow& row) { lines += std::to_string(row.statement.line()); });
  EXPECT_EQ(lines, "123232560");
}

}  // namespace
}  // namespace fractran::testing
