// Listings of register machines, against a direct simulator.
#include "compiler/check/expectations.hpp"
#include "tests/compiler/machines/machines.hpp"
#include "tests/support/process.hpp"

namespace fractran::testing {
namespace {

// It knows nothing of the reader: a line carries its own meaning, from registers to the next line.
struct DrawnLine {
  std::string text;
  std::function<int(std::array<int, 4>&)> execute;
};

DrawnLine draw_line(Random& random, int style, int line, int last_target) {
  const auto r = static_cast<std::size_t>(random.between(1, 3));
  const auto s = static_cast<std::size_t>(random.between(1, 3));
  const int after = line + 1;
  const int n = random.chance(50) ? std::min(after, last_target) : random.between(1, last_target);
  const int z = random.between(random.chance(70) ? std::min(after, last_target) : 1, last_target);
  const auto with = [&](const char* form, std::function<int(std::array<int, 4>&)> execute) {
    return DrawnLine{fmt::format(fmt::runtime(form), line, r, s, n, z), std::move(execute)};
  };
  const auto add_then = [=](int next) { return [=](auto& v) { return ++v[r], next; }; };
  const auto take_then = [=](int next, int zero) {
    return [=](auto& v) { return v[r] > 0 ? (--v[r], next) : zero; };
  };
  const auto clear = [=](auto& v) { return v[r] = 0, after; };
  const auto copy = [=](auto& v) { return v[s] = v[r], after; };
  const auto if_equal = [=](auto& v) { return v[r] == v[s] ? z : after; };
  const std::vector<std::vector<DrawnLine>> styles{
      {with("L{0}: r{1}+ -> L{3}", add_then(n)),
       with("L{0}: r{1}- -> L{3}, L{4}", take_then(n, z))},
      {with("{0}: inc(r{1}, {3})", add_then(n)), with("{0}. JZDEC r{1} {4} {3}", take_then(n, z))},
      {with("{0}: INC(r{1})", add_then(after)), with("{0}: DEC(r{1})", take_then(after, after)),
       with("CLR(r{1})", clear), with("{0}: CPY(r{1}, r{2})", copy),
       with("{0}: JE(r{1}, r{2}, {4})", if_equal), with("{0}: GOTO {4}", [=](auto&) { return z; }),
       with("{0}: JZ(r{1}, {4})", [=](auto& v) { return v[r] == 0 ? z : after; }),
       with("{0}: jnz r{1}, {3}", [=](auto& v) { return v[r] != 0 ? n : after; })},
      {with("{0} inc {1} {3}", add_then(n)), with("{0} deb {1} {3} {4}", take_then(n, z)),
       with("{0} dec {1}, {3}, {4}", take_then(n, z))},
      {with("Z({1})", clear), with("S({1})", add_then(after)), with("T({1},{2})", copy),
       with("J({1},{2},{4})", if_equal)}};
  return random.pick(styles[static_cast<std::size_t>(style)]);
}

TEST(RegisterMachines, EveryStyleAgreesWithADirectSimulator) {
  std::array<int, 5> halted{};
  for (const std::uint64_t seed : seeds(750)) {
    Random random(seed);
    const int style = static_cast<int>(seed % halted.size());
    const int count = random.between(1, 9);
    std::vector<DrawnLine> lines;
    std::string text;
    for (int line = 1; line <= count; ++line)
      text +=
          lines.emplace_back(draw_line(random, style, line, count + (style == 0 ? 1 : 2))).text +
          '\n';
    if (style == 0) text += fmt::format("L{}: HALT\n", count + 1);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const CheckedProgram source = checked_machine(text);

    std::array<int, 4> values{0, random.between(0, 5), random.between(0, 5), random.between(0, 2)};
    const auto value_of = [&](const std::string& name) {
      return values.at(static_cast<std::size_t>(name[1] - '0'));
    };
    std::string inputs;
    for (const InterfaceRegister& reg : source.interface)
      inputs += fmt::format("{}={} ", reg.shown_name(), value_of(reg.shown_name()));
    int line = 1;
    for (int step = 0; step < 500 && line <= count; ++step)
      line = lines[static_cast<std::size_t>(line - 1)].execute(values);
    if (line <= count) continue;
    ++halted.at(static_cast<std::size_t>(style));
    for (const Optimisation level : all_levels) {
      const Ran ran = run(compile(source, level).program, inputs, {.timeout = Seconds(60)});
      ASSERT_EQ(ran.status, Status::halted);
      for (const NamedValue& output : ran.outputs)
        ASSERT_EQ(output.value, value_of(output.name)) << inputs;
    }
  }
  EXPECT_THAT(halted, ::testing::Each(::testing::Gt(70)));
}

// Lines that add one, or take one or branch, with their numbers counted from 0.
struct PlainLine {
  std::size_t reg;
  std::size_t next;
  std::optional<std::size_t> if_zero;
};

std::vector<PlainLine> draw_plain_lines(Random& random) {
  const int count = random.between(1, 8);
  const auto draw = [&](int low, int high) {
    return static_cast<std::size_t>(random.between(low, high));
  };
  std::vector<PlainLine> lines;
  for (int line = 0; line < count; ++line) {
    const std::size_t reg = draw(0, 2);
    const std::size_t next = draw(random.chance(60) ? line + 1 : 0, count);
    lines.push_back({reg, next, random.chance(55) ? std::optional(draw(0, count)) : std::nullopt});
  }
  return lines;
}

// Nothing if it takes long.
std::optional<Registers> simulate_plain(const std::vector<PlainLine>& lines, Registers values) {
  for (std::size_t line = 0; line < lines.size();) {
    if (++values["instructions"] > 500) return std::nullopt;
    const auto& [reg, next, if_zero] = lines[line];
    int& value = values[fmt::format("r{}", reg)];
    line = if_zero && value == 0 ? *if_zero : next;
    value = if_zero ? std::max(value - 1, 0) : value + 1;
  }
  return values;
}

std::string as_beaver_line(const std::vector<PlainLine>& lines) {
  const auto letter = [&](std::size_t line) {
    return line == lines.size() ? '*' : static_cast<char>('A' + line);
  };
  std::string text;
  for (const auto& [reg, next, if_zero] : lines) {
    text +=
        fmt::format("{}{}{}{}", text.empty() ? "" : "_", reg, if_zero ? '-' : '+', letter(next));
    if (if_zero) text += letter(*if_zero);
  }
  return text;
}

// With labels, in any order, or without them; and with a line that says where it starts.
std::string as_course_listing(const std::vector<PlainLine>& lines, Random& random) {
  const auto first = random.pick<std::size_t>({0, 1, 10});
  const bool has_labels = random.chance(50);
  const std::string stem = has_labels ? random.pick({"", "L", "step_"}) : "";
  const auto label = [&](std::size_t line) {
    return line == lines.size() ? random.pick({"HALT", "end", "Stop"})
                                : stem + std::to_string(first + line);
  };
  std::vector<std::string> rows;
  for (const auto& [reg, next, if_zero] : lines) {
    const std::string form =
        if_zero
            ? random.pick({"r{0}- -> {1}, {2}", "r{0}\u00A0– → {1},\u2009{2}",
                           "dec(r{0}), {1}, {2}", "SUB r{0}, {1}, {2}", "jzdec r{0} {2} {1}"})
            : random.pick({"r{0}+ -> {1}", "r+{0} −→ {1}", "inc(r{0}), {1}", "Increment r{0} {1}"});
    const std::string on = label(next);
    rows.push_back((has_labels ? label(rows.size()) + ": " : "") +
                   fmt::format(fmt::runtime(form), reg, on, label(if_zero.value_or(0))));
  }
  for (std::size_t i = rows.size(); has_labels && i > 1; --i)
    std::swap(rows[i - 1],
              rows[static_cast<std::size_t>(random.between(0, static_cast<int>(i) - 1))]);
  return fmt::format("start {}\r\n{}", label(0), fmt::join(rows, "\r\n"));
}

TEST(RegisterMachines, HabitsOfCoursesAgreeWithADirectSimulator) {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> all = seeds(400);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    const std::vector<PlainLine> lines = draw_plain_lines(random);
    const Registers given{{fmt::format("r{}", lines[0].reg), random.between(0, 5)}};
    Registers first = given;
    std::string text = as_beaver_line(lines);
    if (random.chance(70)) {
      const std::array values{random.between(0, 4), random.between(0, 4), random.between(0, 4)};
      for (std::size_t reg = 0; reg < values.size(); ++reg)
        first.try_emplace(fmt::format("r{}", reg), values[reg]);
      const std::string form = random.pick(
          {"registers {} {} {}\n", "r0 = {}\nr1 := {}\nr2={}\n", "r0 = {}, r1 = {}; r2 = {}\n"});
      text = fmt::format(fmt::runtime(form), values[0], values[1], values[2]) +
             as_course_listing(lines, random);
    }
    const std::optional<Registers> wanted = simulate_plain(lines, first);
    if (!wanted) continue;
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    expect_results(text, given, *wanted, all_levels[seed % all_levels.size()]);
    ++compared;
  }
  EXPECT_GT(compared, all.size() / 3);
}

TEST(RegisterMachines, BusyBeaversRunAsLongAsTheirWikiSays) {
  for (const auto& [text, count] :
       std::vector<std::pair<std::string, int>>{{"0+Z", 1},
                                                {"0+B_1+C_0-BD_1-C*", 10},
                                                {"0+B_1-FC_1+D_\n0-CE_0+A_1-A*", 49},
                                                {"0+B_0+C_1-GD_1+E_0-DF_2-HG_2+A_2-D*", 3394}}) {
    for (const Optimisation level : all_levels)
      EXPECT_EQ(run(compile(checked_machine(text, {.counts_instructions = true}), level).program)
                    .output("instructions"),
                count);
  }
}

TEST(RegisterMachines, ExamplesMeetTheirExpectations) {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::directory_iterator(project_path("examples/machines"))) {
    Diagnostics warnings;
    const CheckedProgram source = counter::analyse_machine(read_text_file(file), {}, warnings);
    EXPECT_EQ(render(check_program(source, {}).failures) + render(warnings), "");
    ++count;
  }
  EXPECT_EQ(count, 11);
}

TEST(RegisterMachines, ManyWaysToWriteOneMachine) {
  for (const char* text :
       {"L₀: R₁⁻ → L₁, L₂\nL₁: R₀⁺ → L₀\nL₂: HALT", "L0 R1- L1 L2\nL1 R0+ L0\nL2 halt.",
        "R1-->2,3\nR0+->1", "0: R1^- -> 1, 2\n1: R0^+ -> 0",
        "loop:\n  jz R1, End // note\n  dec R1\n  inc R0 # note\n  jmp loop\nend:",
        "s jzdec R1 halt else\nelse inc R0 s\nhalt halt", "I1. DEB R1 2 3\nI2. INC R0 1",
        "(1) Dec(R1, 02, 9)\n2) Inc(R0, 1)", "10 JZ(R1,50)\n20 DEC(R1)\n30 INC(R0)\n40 GOTO 10",
        "dec R1 1 2\ninc R0 0\nhalt",
        ".start at go\ndone: HLT\ngo: decjz R1 done\nsucc R0\njump go",
        "10 jz(R1, 50) 20 dec(R1) 30 inc(R0) 40 goto(10) 50 halt",
        "c: DECJZ(R1, END) INC(R0) GOTO(c)", "1: jz(R1, 5) 2: dec(R1) 3: inc(R0) 4: J(1)",
        "```\n% note\n/* a\n b */ zero sub R1 add stop\n\fadd inc R0 zero /* c */\n```",
        "L0 : 𝑅−1 → L1, ﬁn\nL1 : R+0 −→ L0\nfin: HALT"}) {
    EXPECT_EQ(warnings_of_machine(text), "") << text;
    EXPECT_EQ(outputs_of(text, "R1=5"), "R0=5 R1=0 ") << text;
  }
}

TEST(RegisterMachines, RegistersKeepTheirNamesAndComeInNaturalOrder) {
  EXPECT_EQ(outputs_of("S(10)\nS(9)\ninc in_\ninc in\ninc Acc", "in=4"),
            "Acc=1 in=5 in_=1 r9=1 r10=1 ");
  EXPECT_EQ(outputs_of("inc r-1\ndecjz r-1 3\ninc r_1\ninc(r-2)", ""), "r-1=0 r-2=1 r_1=1 ");
  EXPECT_EQ(outputs_of("registers 1 2\ninc R1\ninc R0", ""), "R0=2 R1=3 ");
  EXPECT_EQ(outputs_of("Z(1), S(1) I3 S(1) C(1,2) HALT", ""), "r1=2 r2=2 ");
}

TEST(RegisterMachines, ASecondReadingGetsAWarning) {
  for (const auto& [text, message] : Messages{
           {"inc R1\ninc 1", "'r1' and 'R1' are two different registers"},
           {"3 end\n1 deb 1 2 3\n2 inc 2 1",
            "1:3: warning: the machine starts here, on top; to start at 1, add the line 'start 1'"},
           {"L2: inc a L1\nL1: dec a L2 3", "'start L1'"},
           {"stop: halt\n0: inc a stop", "'start 0'"},
           {"done: inc b halt\nmain: inc a done", "'start main'"},
           {"halt\ninc a 0", "number the lines"},
           {"inc 1 1\ninc 1 2\nhalt",
            "1:1: warning: the lines are counted from 1, so this jumps to itself for ever; to "
            "count them from 0, add the line 'start 0'"},
           {"inc a 2\ninc b 9\ndec a 1 1",
            "3:1: warning: the lines are counted from 1, so this is never reached"},
           {"S(1)\nJ(1,1,0)", "2:1: warning: this jumps to 0"},
           {"Succ(1)\nJump(1,1,0)", "2:1: warning: this jumps to 0"},
           {"start H\nA: inc a\nH: inc b", "write 'start at H'"},
           {"start 2\nhalt\ninc a", "it does not start at line 2"},
           {"inc(0); inc(0);", "1:7: warning: this is read as a comment"},
           {"inc a ; halt", "1:7: warning: this is read as a comment"},
           {"cpy 5 a", "1:5: warning: this is read as the register r5, not as the number 5"},
           {"add r1, 5", "not read as an amount"},
           {"copy s t", "'copy' is read as a label"},
           {"4\nS(1)", "read as a label, not as a first value"},
           {"q = 3\ninc a", "no instruction has it"}}) {
    EXPECT_THAT(warnings_of_machine(text), HasSubstr(message)) << text;
  }
  for (const char* text :
       {"start 3\n3 end\n1 inc 2 3", "start 1\ninc 1 1\ninc 1 2\nhalt", "main: inc a\nL1: inc b",
        "inc a ; add one\ninc b ; the end\n; inc c", "(1)\ninc a\n(2)\nhalt", "c inc 1",
        "1: zero +2\n2: halt", "h ; a <- b", "start at H\nA: halt\nH: inc b A",
        "1) inc(a) 2) inc(b) % note", "start halt"})
    EXPECT_EQ(warnings_of_machine(text), "") << text;
}

TEST(RegisterMachines, StatesAreCalledByTheirLabels) {
  const auto names = [](const std::string& text, Optimisation level) {
    const Program program = compile(checked_machine(text), level).program;
    std::string all;
    for (const Label* label : program.labels_of(Role::state)) all += label->name + ' ';
    return all;
  };
  EXPECT_EQ(names("top: decjz a out\n7: inc b top\nout: decjz b a\na: inc c", Optimisation::none),
            "top L7 out a.2 ");
  const std::string dividing = read_bytes(project_path("examples/machines/first_values.rm"));
  EXPECT_EQ(names(dividing, Optimisation::balanced), "more again more' ");
}

TEST(RegisterMachines, MistakesHaveTheirPlace) {
  for (const auto& [text, message] : Messages{
           {"", "m.rm:1:1: error: there are no instructions"},
           {"1: inc(a)\n2: dek(a)", "m.rm:2:4: error: expected an instruction, but found 'dek'"},
           {"dec a, 1", "write dec(r) or dec(r, next, if_zero)"},
           {"L0: R1- -> L0", "m.rm:1:5: error: this instruction cannot have 2 operands"},
           {"L0: R1+ -> L7", "m.rm:1:12: error: no instruction has the label 'L7'"},
           {"1 S(1)\n2 J(1,1,0)", "m.rm:2:9: error: no instruction has the label '0'"},
           {"start 7\n1: inc a", "m.rm:1:7: error: no instruction has the label '7'"},
           {"start 1\nstart 1\ninc a", "m.rm:2:7: error: the start is given twice"},
           {"a = 1, A = 2\ninc a", "m.rm:1:8: error: 'a' is given a first value twice"},
           {"inc a\na = 1", "m.rm:2:1: error: first values come before"},
           {"(4)\n0: inc a", "as in 'r1 = 4', or as in 'r0 = 4'"},
           {"(2)\ndec 1 2 3\ninc 0 1", "m.rm:1:1: error: these seem to be first values"},
           {"2 3\nS(1)", "as in 'r1 = 2, r2 = 3'"},
           {"S(1)\n[2, 3, ...]", "m.rm:2:1: error: these seem to be first values"},
           {"jzdec(a, -1, 3)", "m.rm:1:10: error: relative jumps are not read"},
           {"goto +2\nhalt", "m.rm:1:6: error: relative jumps"},
           {"R1- -> 1,−1", "m.rm:1:10: error: relative jumps"},
           {"0+B_0-B", "m.rm:1:8: error: expected an instruction, A to Z"},
           {"0+B_", "m.rm:1:4: error: expected another instruction"},
           {"0+*\n0+*", "m.rm:2:1: error: the machine has ended"},
           {repeated("0+A_", 26) + "0+*", "m.rm:1:105: error: this form has at most 26"},
           {repeated("; a long remark\n", 40) + "inc a\nexpect a )", "m.rm:42:10: error"},
           {"inc a\n/* b", "expected '*/'"},
           {"10 inc a\n20 goto 15", "no instruction has the label '15'"},
           {"a: inc r\nb: goto 1", "no instruction has the label '1'"},
           {"1 inc a\n1 halt", "m.rm:2:1: error: the label '1' is given twice"},
           {"inc(a", "m.rm:1:6: error: expected ')'"},
           {"inc a -> 2", "m.rm:1:7: error: expected a register or a label"},
           {"inc a\n\n  expect a == c", "m.rm:3:15: error: 'c' is not declared"}}) {
    EXPECT_THAT(error_of([&written = text] { checked_machine(written); }), HasSubstr(message))
        << text;
  }
}

}  // namespace
}  // namespace fractran::testing
