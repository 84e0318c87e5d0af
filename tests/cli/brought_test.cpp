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

TEST_F(Cli, AFileInTheWrongLanguageGetsAHint) {
  for (const std::string machine :
       {"1: INC(r)\n2: HALT", "L0: R1+ -> L0", "S(1)\nJ(1,1,1)", "1 deb 1 2 3"}) {
    expect_refusal("fractran run --lang minsky -e '" + machine + "'", "--lang rm");
    expect_refusal("fractran run -e '" + machine + "' 2", "--lang rm");
  }
  expect_refusal("fractran run -e 1RB1LB_1LA1RZ", "--lang tm");
  expect_refusal("fractran run --lang rm -e 'input a; output b\nb = a'", "--lang minsky");
  expect_refusal("fractran run --lang minsky -e 'inc r'", "declare it");
}

TEST_F(Cli, BatchWarnsOnceOfStepCounts) {
  expect("printf '[9/2, 1/3] %s\\n' 3 4 | fractran batch - 2>&1 | grep -c -- --start", 0, "1\n");
}

}  // namespace
}  // namespace fractran::testing
