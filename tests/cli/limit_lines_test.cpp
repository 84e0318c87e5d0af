// A source that a limit stops says which line it is on.
#include "fractran/compiler.hpp"
#include "runtime/next_place.hpp"
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

// It spends nearly all its steps on line 4.
constexpr const char* long_loop =
    "input n = 10^40\noutput x\nx = 1\n"
    "while n > 1 { if n % 2 { n = 3 * n + 1 } else { n /= 2 } }\nx += n\n";

TEST_F(Cli, AStepLimitNamesTheLineAtEveryLevel) {
  sandbox.write("p.minsky", long_loop);
  for (const std::string level : {"-O0", "-O1", "-Os"}) {
    for (const std::string command :
         {"run", "run --engine step", "run --decide", "trace", "plot"}) {
      expect(fmt::format("fractran {} p.minsky --max-steps 500 {} >/dev/null", command, level), 3,
             "", "reached the step limit after 500 steps, at p.minsky:4\n");
    }
  }
  EXPECT_THAT(sandbox.run("fractran run p.minsky --max-steps 500 --json").out,
              HasSubstr(R"("steps":"500","at":{"file":"p.minsky","line":4},)"));
}

TEST_F(Cli, ATimeoutNamesTheLineOfASourceThatPrints) {
  sandbox.write("p.minsky", std::string(long_loop) + "print x\n");
  expect("fractran run p.minsky --engine step --timeout 0.1 >/dev/null", 3, "",
         ", at p.minsky:4\n");
}

TEST_F(Cli, ALimitNamesTheLineOfAUsedFileOrOfAMachine) {
  sandbox.write("lib.minsky", "\nproc drain(n, x) { while n { n -= 1; x += 2 } }\n");
  sandbox.write("p.minsky", "use \"lib.minsky\"\ninput n\noutput x\ndrain(n, x)\n");
  expect("fractran run p.minsky n=999 --max-steps 50 -O0 >/dev/null", 3, "", "lib.minsky:2\n");
  sandbox.write("m.while", "x0 := 0;\nWHILE x1 != 0 DO x1 := x1 - 1; x0 := x0 + 1 END\n");
  expect("fractran run m.while x1=999 --max-steps 50 >/dev/null", 3, "", ", at m.while:2\n");
}

TEST_F(Cli, ANumberThatOutgrowsItsLimitNamesTheLine) {
  sandbox.write("p.minsky", "input n\noutput x\nx = n * n\n");
  expect_refusal("fractran run p.minsky 'n=2^(2^27+9)'", "p.minsky:3:1: error: the run cannot");
  sandbox.write("last.minsky", "input n\noutput x\nx = 1000000 * n\n");
  expect_refusal("fractran run last.minsky 'n=2^(2^28-3)'", "last.minsky:3:");
}

TEST_F(Cli, NeitherAListNorAHaltNamesALine) {
  expect("fractran run -e 3/2 8 --max-steps 1 >/dev/null", 3, "", "after 1 step\n");
  expect("fractran run examples/add.minsky a=1 b=1 --json | grep -c '\"at\"'", 1, "0\n");
}

TEST(NextPlace, IsThatOfTheNearestFractionWithOne) {
  Program program = list("1/2\n1/3\n1/5\n1/7\n");
  EXPECT_EQ(next_place(program, factored("3*7")).line(), 2);
  EXPECT_EQ(next_place(program, factored("11")).source, nullptr);
  program.main().items[2].span = program.main().items[3].span = {};
  EXPECT_EQ(next_place(program, factored("7")).line(), 2);
}

TEST(NextPlace, ReachesThePublicApi) {
  const RunReport report =
      load_program(long_loop, "p.minsky", Optimisation::balanced).run({.max_steps = "500"});
  EXPECT_EQ(report.file, "p.minsky");
  EXPECT_EQ(report.line, 4);
}

TEST(NextPlace, InsideAnArrayIsThatOfTheStatementThatUsesIt) {
  for (const Optimisation level : all_levels) {
    const Program program =
        compiled("reg a[9], tape[]\ntape[1] = 1\nloop { a[8] += 50; print tape[a[8] % 3] }", level);
    for (int steps = 1000; steps < 4000; steps += 97) {
      const Ran ran = run(program, "", {.max_steps = Integer(steps), .finds_place = true});
      EXPECT_EQ(ran.place.value_or(ShownPlace()).line, 3) << steps << level_flag(level);
    }
  }
}

}  // namespace
}  // namespace fractran::testing
