// Named rules and register machines in every command, and hints for a file in the wrong language.
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

TEST_F(Cli, NamedRulesWorkInEveryCommand) {
  sandbox.write("bake", ":: grain^2 > dough\n:: oven dough > oven loaf\n\ngrain^4 oven\n");
  const std::string result = "oven = 1\nloaf = 2\n";
  expect("fractran run bake", 0, result, "after 4 steps");
  expect("fractran run bake grain=2 --engine step", 0, "oven = 1\nloaf = 3\n");
  for (const std::string format : {"frac", "json", "latex"})
    expect("fractran compile bake -o saved --format " + format + " && fractran run saved", 0,
           result);
  expect("fractran compile bake --format plain", 0, "5/11 3/4 77/15\n");
  expect("fractran explain bake | grep -c 'if dough >= 1 and oven >= 1'", 0, "1\n");
  expect("fractran trace bake --all | tail -n 1 | tr -s ' '", 0, " 4 35/15 245 oven=1 loaf=2 2\n");
  expect("fractran graph bake | grep -c 'loaf += 1'; fractran plot bake | grep -c '>loaf<'", 0,
         "1\n1\n");
  expect("fractran run examples/universal.minsky $(fractran encode bake)", 0, "n = 245\n");
  expect("fractran batch bake | grep -o 'outputs.*'", 0,
         "outputs\":{\"oven\":\"1\",\"loaf\":\"2\"}}\n");
  expect("printf '%s\\n' ':: a > b; a' ':: a > ; a' | fractran batch - | grep -o 'outputs.*'", 0,
         "outputs\":{\"b\":\"1\"}}\noutputs\":{}}\n");
  sandbox.write("bake.minsky",
                "input grain; output loaf; loaf = grain / 2 + 2; expect 1 for grain in 0..9");
  expect("fractran check bake.minsky --against bake >/dev/null", 0, "");
}

TEST_F(Cli, ViewsOfAMachinePointAtItsOwnLines) {
  sandbox.write("m.rm", "; a note\n\n1: deb a 2 3\n2: inc b 1\n");
  expect("fractran trace m.rm a=1 -O0 --json | grep -o '\"line\":[0-9]*' | sort -u", 0,
         "\"line\":3\n\"line\":4\n");
  expect("fractran compile m.rm | tail -n 1", 0, "3/2  # if a >= 1: a -= 1, b += 1  (line 3)\n");
  expect("fractran compile m.rm --emit source -o m.minsky && fractran run m.minsky a=2", 0,
         "a = 0\nb = 2\n");
  expect("echo 'expect b == 0 for a in 0..1' >>m.rm; fractran check m.rm", 1,
         "m.rm: 1 expectation failed\n", "m.rm:5:1: error: this fails for a=1");
}

TEST_F(Cli, ANameInQuotesIsGivenAndSaved) {
  sandbox.write("door", ":: \"a: key=1\" > \"door open\"\n");
  const std::string result = "\"door open\" = 2\n";
  expect("fractran run door '\"a: key=1\"=2'", 0, result);
  for (const std::string format : {"frac", "json", "latex"}) {
    expect(
        "fractran compile door -o saved --format " + format + " && fractran run saved 'a: key=1'=2",
        0, result);
  }
}

TEST_F(Cli, FirstValuesLastThroughEveryForm) {
  sandbox.write("m.rm",
                "r1 = 4\na: r1- -> b, HALT\nb: r0+ -> a\nexpect r0 == 4 + old(r0) for r0 in 0..\n");
  expect("fractran compile m.rm --format plain", 0, "2/3\n",
         "start 1, or 81 with the first values");
  expect(
      "fractran compile m.rm --emit source -o m.minsky; for format in frac json tex; do "
      "fractran compile m.rm -o m.$format; done",
      0, "");
  for (const std::string file : {"m.rm", "m.minsky", "m.frac", "m.json", "m.tex"}) {
    expect("fractran run " + file, 0, "r0 = 4\nr1 = 0\n");
    expect("fractran run " + file + " r1=0 r0=1", 0, "r0 = 1\nr1 = 0\n");
    expect("fractran run " + file + " 9", 0, "r0 = 2\nr1 = 0\n");
  }
  expect(
      "fractran check m.rm --against m.frac >/dev/null && fractran prove m.rm --against m.frac "
      ">/dev/null",
      0, "");
  expect("sed -i 's/== 4 +/== /' m.rm; fractran prove m.rm >/dev/null", 1, "",
         "fails for r1=4 r0=0");
  expect_refusal("fractran run -e '# input a: 2\n# first-value b: 1\n1/2'",
                 "2:15: error: no header line");
  expect("fractran run -e '# first-value of a: none\n# tape-symbols are not\n# output a: 3\n3/2' 2",
         0, "a = 1\n");
  expect_refusal("fractran run --lang minsky -e 'output a = 1'", "only an input");
  expect_refusal("fractran run --lang minsky -e 'input a: bit = 2'", "must be 0 or 1");
}

TEST_F(Cli, ATapeIsShownOnceTheMachineHalts) {
  const std::string add = " examples/turing/increment.tm";
  const std::string result = "steps = 6\nmarks = 3\ntape = 100\n";
  expect("fractran run --tape 11" + add, 0, result);
  for (const std::string format : {"frac", "json", "latex"})
    expect(fmt::format("fractran compile --tape 11 -o saved --format {}{} && fractran run saved",
                       format, add),
           0, result);
  expect("fractran run --tape=" + add + " --json | grep -o 'outputs.*'", 0,
         R"(outputs":{"steps":"2","marks":"1","tape":"1"}})"
         "\n");
  expect("fractran run --max-steps 9" + add + " | grep -c tape", 1, "0\n");
  expect("fractran trace --lines --json" + add + " | sed -n 2p | grep -o '\"state\".*'", 0,
         R"("state":"right","tape":"1011","head":1})"
         "\n");
  expect("fractran explain" + add + " | grep -o 'line [0-9]*' | sort -u", 0,
         "line 6\nline 7\nline 8\n");
  expect_refusal("fractran run examples/mul.minsky --tape 1", "--tape is for a Turing machine");
  expect_refusal("fractran batch -e 3/2 --instructions",
                 "--instructions is for a register machine");
  expect_refusal("fractran run -e '# output a: 2\n# tape-symbols: _1\n1/2'",
                 "needs an output named 'left'");
}

TEST_F(Cli, MachinesInBulkHaveTheirOwnLinesInMessages) {
  expect("printf '0+*\\n\\n0+B_0?\\n' | fractran batch - --lang rm | grep -o '<stdin>[0-9:]*'", 0,
         "<stdin>:3:6:\n");
}

TEST_F(Cli, ABadMachineInABatchStopsNoOther) {
  for (const auto& [language, lines] : std::vector<std::pair<std::string, std::string>>{
           {"tm", "'1RB1LB_1LA1RZ # a note' 1RB 'a b c' '1RB1LB_1LA1RZ # 1 2 3'"},
           {"rm", "'inc a' bad 'x := 1 ; y := +' 'x := 1 ; a note'"}}) {
    expect(fmt::format(R"(printf '%s\n' {} | fractran batch - --lang {} | cut -d'"' -f6)", lines,
                       language),
           0, "halted\nerror\nerror\nhalted\n");
  }
}

TEST_F(Cli, AListUnderTheExtensionOfACourseIsStillAList) {
  for (const std::string file : {"a.urm", "a.rap", "a.loop", "a.WHILE", "a.goto"}) {
    expect(fmt::format("echo 'S(1)' >{0}; fractran run {0}", file), 0, "r1 = 1\n");
    expect(fmt::format("echo 3/2 >{0}; fractran run {0} 4", file), 0, "9 = 3^2\n");
  }
}

TEST_F(Cli, AFileInTheWrongLanguageGetsAHint) {
  for (const std::string machine :
       {"1: INC(r)\n2: HALT", "L0: R1+ -> L0", "S(1)\nJ(1,1,1)", "1 deb 1 2 3", "0+B_0-B*",
        "LOOP x DO y := y + 1 END", "[A] Y <- Y + 1"}) {
    expect_refusal("fractran run --lang minsky -e '" + machine + "'", "--lang rm");
    expect_refusal("fractran run -e '" + machine + "' 2", "--lang rm");
  }
  expect_refusal("fractran run --lang rm -e 'q0 _ 1 R q1'", "--lang tm");
  expect_refusal("fractran run -e 1RB1LB_1LA1RZ", "--lang tm");
  expect_refusal("fractran run --lang rm -e 'input a; output b\nb = a'", "--lang minsky");
  expect_refusal("fractran run --lang minsky -e 'inc r'", "declare it");
}

TEST_F(Cli, BatchWarnsOnceOfStepCounts) {
  expect("printf '[9/2, 1/3] %s\\n' 3 4 | fractran batch - 2>&1 | grep -c -- --start", 0, "1\n");
}

}  // namespace
}  // namespace fractran::testing
