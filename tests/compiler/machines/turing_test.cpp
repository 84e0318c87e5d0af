// Turing machines in both forms, against a direct simulator.
#include "compiler/turing/machine.hpp"
#include "runtime/views/tape_trace.hpp"
#include "runtime/views/writer.hpp"
#include "tests/compiler/machines/machines.hpp"
#include "tests/support/process.hpp"

namespace fractran::testing {
namespace {

CheckedProgram checked_turing(const std::string& text,
                              const std::optional<std::string>& tape = {}) {
  Diagnostics warnings;
  return turing::analyse_machine(make_text("m.tm", text),
                                 {.tape = tape ? make_text("tape", *tape) : nullptr}, warnings);
}

// The steps, the marks and any tape, as in "6 4 1111".
std::string result_of(const Program& program) {
  const Ran ran = run(program);
  return fmt::format("{} {} {}", ran.output("steps"), ran.output("marks"),
                     shown_tape(program, ran.number).value_or("none"));
}

std::string result_of(const std::string& text, const std::optional<std::string>& tape = {},
                      Optimisation level = Optimisation::balanced) {
  return result_of(compile(checked_turing(text, tape), level).program);
}

struct DrawnTuring {
  // From a state and a symbol to what to write, the move and the next state. `*` is as in a table.
  std::map<std::string, std::string> rules;
  char blank;
  std::string text = {};
};

struct Simulated {
  // Each is the state and the tape, as in "A 1[0]1".
  std::vector<std::string> rows;
  std::string tape;
};

std::optional<Simulated> simulate(const DrawnTuring& machine, const std::string& input) {
  constexpr std::size_t room = 150;
  std::string cells = std::string(room, machine.blank) + input + std::string(room, machine.blank);
  Simulated done;
  char state = 'A';
  for (std::size_t head = room; done.rows.size() < room;) {
    const std::size_t first = std::min(cells.find_first_not_of(machine.blank), head);
    const std::size_t end = std::max(cells.find_last_not_of(machine.blank) + 1, head + 1);
    done.rows.push_back(fmt::format("{} {}[{}]{}", state, cells.substr(first, head - first),
                                    cells[head], cells.substr(head + 1, end - head - 1)));
    auto rule = machine.rules.find({state, cells[head]});
    if (rule == machine.rules.end()) rule = machine.rules.find({state, '*'});
    if (rule == machine.rules.end()) {
      done.tape = cells.substr(0, cells.find_last_not_of(machine.blank) + 1);
      done.tape.erase(0, done.tape.find_first_not_of(machine.blank));
      return done;
    }
    const std::string& does = rule->second;
    if (does[0] != '*' && does[0] != '-') cells[head] = does[0];
    head = does[1] == 'R' ? head + 1 : does[1] == 'L' ? head - 1 : head;
    state = does[2];
  }
  return std::nullopt;
}

char draw_from(Random& random, std::string_view options) {
  return options[static_cast<std::size_t>(random.between(0, static_cast<int>(options.size()) - 1))];
}

DrawnTuring draw_beaver(Random& random, const std::string& states, const std::string& symbols) {
  DrawnTuring machine{{}, '0'};
  for (const char state : states) {
    if (state != 'A') machine.text += '_';
    for (const char symbol : symbols) {
      const std::string rule{draw_from(random, symbols), draw_from(random, "LR"),
                             random.chance(12) ? 'Z' : draw_from(random, states)};
      machine.text += machine.rules[{state, symbol}] = random.chance(4) ? "---" : rule;
    }
  }
  return machine;
}

DrawnTuring draw_table(Random& random, const std::string& states, const std::string& symbols) {
  DrawnTuring machine{{}, '_'};
  const std::string form =
      random.pick({"{} {} {} {} {}\n", "{},{},{},{},{}\r\n", " {}\t{}\u00A0{} {} {} ; note\n",
                   "({}, {}, {}, {}, {}) # note\n"});
  for (const char state : states) {
    for (const char symbol : '*' + symbols) {
      if (!machine.text.empty() && random.chance(symbol == '*' ? 60 : 25)) continue;
      const char read = machine.text.empty() ? draw_from(random, "*_") : symbol;
      const std::string rule{draw_from(random, symbols + '*'), draw_from(random, "LLRRR*"),
                             random.chance(10) ? 'Z' : draw_from(random, states)};
      if (machine.rules.try_emplace({state, read}, rule).second)
        machine.text += fmt::format(fmt::runtime(form), state, read, rule[0], rule[1], rule[2]);
    }
  }
  return machine;
}

std::vector<std::string> traced_rows(const CheckedProgram& source) {
  const Program program = compile_with_statements(source);
  std::vector<std::string> rows;
  StringConsole console;
  trace_tape(program, program.main().start, {}, {}, console, [&](const TapeRow& row) {
    rows.push_back(row.position.state->name + ' ' + row.position.tape.around_head("[", "]"));
  });
  return rows;
}

TEST(Turing, RandomMachinesAgreeWithADirectSimulator) {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> all = seeds(700);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    const bool is_table = seed % 2 == 0;
    const std::string states = random.pick({"A", "AB", "ABC", "ABCD"});
    const std::string symbols = is_table ? random.pick({"_", "_1", "_01", "_a#b"})
                                         : random.pick({"01", "01", "012", "0123456789"});
    const DrawnTuring machine = (is_table ? draw_table : draw_beaver)(random, states, symbols);
    std::optional<std::string> tape;
    if (random.chance(70)) tape.emplace();
    for (int count = random.between(0, 6); tape && count > 0; --count)
      *tape += draw_from(random, is_table ? symbols + "xy" : symbols);
    const std::optional<Simulated> wanted = simulate(machine, tape.value_or(""));
    if (!wanted || (wanted->rows.size() < 5 && random.chance(85))) continue;
    SCOPED_TRACE(fmt::format("seed {} on '{}'\n{}", seed, tape.value_or(""), machine.text));
    const auto marks = std::ssize(wanted->tape) - std::ranges::count(wanted->tape, machine.blank);
    const Optimisation level = random.chance(70)   ? Optimisation::none
                               : random.chance(70) ? Optimisation::balanced
                                                   : Optimisation::size;
    EXPECT_EQ(
        result_of(machine.text, tape, level),
        fmt::format("{} {} {}", wanted->rows.size() - 1, marks, tape ? wanted->tape : "none"));
    EXPECT_EQ(traced_rows(checked_turing(machine.text, tape)), wanted->rows);
    ++compared;
  }
  EXPECT_GT(compared, all.size() / 10);
}

TEST(Turing, ExamplesGiveTheirKnownResults) {
  const auto example = [](const std::string& name) {
    return read_bytes(project_path("examples/turing/" + name));
  };
  for (const Optimisation level : all_levels) {
    EXPECT_EQ(result_of(example("bb2.tm"), "", level), "6 4 1111");
    EXPECT_EQ(result_of(example("bb4.tm"), {}, level), "107 13 none");
    EXPECT_EQ(result_of(example("increment.tm"), {}, level), "8 4 1100");
  }
  EXPECT_EQ(result_of(example("increment.tm"), repeated("1", 200)),
            "402 201 1" + repeated("0", 200));
  for (const std::string word : {"", "a", "ab", "abba", "ababa", "abab", "baab", "aaba"}) {
    const bool is_palindrome = std::equal(word.begin(), word.end(), word.rbegin());
    EXPECT_THAT(result_of(example("palindrome.tm"), word, Optimisation::none),
                ::testing::EndsWith(is_palindrome ? " 1 Y" : " 1 N"))
        << word;
  }
}

TEST(Turing, ATableHasItsStartItsBlankAndItsWildcards) {
  for (const auto& [text, result] : Messages{{"a 1 x r a\n0 1 y r 0", "2 2 yy"},
                                             {"a 1 x r a\nq0 1 y r q0", "2 2 yy"},
                                             {"1 1 x r 0", "1 2 x1"},
                                             {"q1 1 x r q0\n* 0 0 r q1", "1 2 x1"},
                                             {"1RB1LB_ # A\n1LA1RZ # B", "4 4 1111"},
                                             {"---1LB_1LA1RZ # a b c", "3 3 111"},
                                             {"start: b\nq0 1 x r q0\nb 1 y right b", "2 2 yy"},
                                             {"blank B\nq 1 B R q\nq B 1 N done", "3 1 1"},
                                             {"a 1 1 r b\n* _ x * halt\n* 1 0 r *", "3 3 10x"},
                                             {"a * y r b\n* 1 x r halt-ok\nb 0 0 r b", "2 2 yx"},
                                             {"0 1 , r 0 !\n0 □ # l 1\n1 , é ∗ 1", "4 3 ,é#"},
                                             {"tape 000\nelse 1 -> 0 R if", "1 2 01"}})
    EXPECT_EQ(result_of(text, "11"), result) << text;
}

TEST(Turing, AnyNameOfAStateCanBeSavedAndReadBack) {
  const Program program = compile(checked_turing("right 1 0 r a:b\na:b 1 1 r right.2\nright.2 _ : "
                                                 "l \"q[0]\n\"q[0] * * l é=\né= 0 1 * h",
                                                 "11"),
                                  Optimisation::none)
                              .program;
  for (const ListFormat format : {ListFormat::frac, ListFormat::json, ListFormat::latex})
    EXPECT_EQ(result_of(list(write_program(Anatomy(program), format))), "5 3 11:");
}

TEST(Turing, ASecondReadingGetsAWarning) {
  for (const auto& [text, message] :
       Messages{{"q0 _ 1 R Q0", "1:10: warning: 'Q0' has no rules"},
                {"tape '1,1'\nq0 _ 1 R q1", "1:8: warning: this comma"},
                {"q0 B 1 R q1", "add the line 'blank B'"}}) {
    Diagnostics warnings;
    turing::read_machine(SourceText("m.tm", text), nullptr, warnings);
    EXPECT_THAT(render(warnings), HasSubstr(message));
  }
}

TEST(Turing, AMalformedMachineGetsItsPlace) {
  for (const auto& [machine, message] :
       Messages{{"1RB1XB_1LA1RZ", "1:5: error: expected a move, L or R"},
                {"1RB1Lb", "1:6: error: expected the next state"},
                {"1RB1LB_1LA", "1:8: error: state B has 1 transition, but state A has 2"},
                {"1RB2LB", "1:4: error: this writes 2"},
                {"1RB", "1:1: error: state A has 1 transition"},
                {repeated("1RB", 11), "2 to 10 symbols"},
                {repeated("1RB1LB_", 26) + "1RB1LB", "at most 26 states"},
                {"1RB1LB_", "1:8: error: expected a transition"},
                {"1RB1LB 1LA1RZ", "1:8: error: expected"},
                {"1RB1LB\n1LA1RZ", "1:7: error: the machine ends here"},
                {"tape 12\n1RB1LB", "1:7: error: the tape has '2'"},
                {"", "1:1: error: expected a transition"},
                {"q0 _ 1 R q1\nq1 1 R q1", "2:1: error: this has 4 fields"},
                {"q0 _ 1 R q1 and so on", "1:13: error: this has 8 fields"},
                {"q0 1 q1 0 R", "1:6: error: a symbol is one character"},
                {"q0 1 0 X q1", "1:8: error: expected a move"},
                {"q0 1 0 R q1\nq0 1 1 R q1", "2:1: error: this is a second rule"},
                {"* 1 0 R q1", "1:1: error: no rule names a state"},
                {"start q1\nq0 1 0 R q1", "1:7: error: no rule is for a state 'q1'"},
                {"tape 1\ntape 0\nq0 1 0 R q1", "2:1: error: this setting is given twice"},
                {"tape 1*\nq0 1 0 R q1", "1:7: error: this cannot be a symbol"},
                {"q0 _ 1 R q1\nexpect x", "m.tm:2:8: error: 'x' is not declared"}}) {
    EXPECT_THAT(error_of([&text = machine] { checked_turing(text); }), HasSubstr(message))
        << machine;
  }
}

}  // namespace
}  // namespace fractran::testing
