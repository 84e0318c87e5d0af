#include <gmock/gmock.h>

#include "compiler/ir/text.hpp"
#include "compiler/ir/verify.hpp"
#include "runtime/views/writer.hpp"
#include "tests/support/ir_text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;

std::string compile_error(const std::string& source) {
  return error_of([&] { compiled(source); });
}

TEST(Compile, InputsAndThenOutputsTakeTheLowestFreePrimes) {
  const Program program = compiled("output x, y @ 3; input a, b @ 2, c");
  const auto prime = [&](Role role, const char* name) {
    const std::vector<const Label*> labels = program.labels_of(role);
    return (*std::ranges::find(labels, name, &Label::name))->prime;
  };
  EXPECT_EQ(prime(Role::input, "a"), 5);
  EXPECT_EQ(prime(Role::input, "b"), 2);
  EXPECT_EQ(prime(Role::input, "c"), 7);
  EXPECT_EQ(prime(Role::output, "x"), 11);
  EXPECT_EQ(prime(Role::output, "y"), 3);
}

TEST(Compile, ListsHaltCleanOnTheDefinition) {
  for (const Optimisation level : all_levels) {
    const Ran ran = run(compiled_file("examples/div.minsky", level), "a=17 b=5",
                        {.machine = {.engine = EngineKind::bigint}});
    EXPECT_EQ(ran.state(), "5^3 * 7^2");
  }
}

TEST(Compile, ThirtyDigitArithmeticIsLeaptAtEveryLevel) {
  for (const Optimisation level : all_levels) {
    const Ran ran =
        run(compiled("input a, b; output p, q, r; p = a * b; q = p / (a + 1); r = a % b", level),
            "a=10^30 b=10^15+7");
    EXPECT_EQ(ran.output("p"), number("10^45+7*10^30"));
    EXPECT_EQ(ran.output("q"), number("10^15+6"));
    EXPECT_EQ(ran.output("r"), 49);
    EXPECT_EQ(run(compiled_file("examples/mul.minsky", level), "a=10^30 b=10^30").output("product"),
              number("10^60"));
    EXPECT_EQ(run(compiled_file("examples/div.minsky", level), "a=10^30 b=10^15+7").output("r"),
              49);
  }
}

TEST(Compile, GrowingLoopsAreLeaptAtEveryLevel) {
  for (const Optimisation level : all_levels) {
    const Program euler = compiled(
        "output sum; for n in 1..10^18 - 1 { if n % 3 == 0 or n % 5 == 0 { sum += n } }", level);
    EXPECT_EQ(run(euler).output("sum"), number("233333333333333333166666666666666668"));
    const Program squares = compiled("input n; output sum; for i in 1..n { sum += i * i }", level);
    EXPECT_EQ(run(squares, "n=10^20").output("sum") * 6, number("10^20*(10^20+1)*(2*10^20+1)"));
    const Program tetrahedral =
        compiled("input n; output sum; for i in 1..n { for j in 1..i { sum += j } }", level);
    EXPECT_EQ(run(tetrahedral, "n=10^20").output("sum") * 6, number("10^20*(10^20+1)*(10^20+2)"));
  }
}

TEST(Compile, DivisionByZeroFailsAtItsLineAfterEarlierOutput) {
  for (const Optimisation level : all_levels) {
    const Ran ran = run(compiled("input a\nprint \"so far\"\nprint 7 / a", level));
    EXPECT_EQ(ran.status, Status::failed);
    EXPECT_EQ(ran.printed, "so far\n");
    EXPECT_THAT(render(ran.failure), HasSubstr("source:3:11: error: division by zero"));
  }
}

TEST(Compile, AFaultInTheStandardLibraryIsBlamedOnTheCall) {
  const Ran ran = run(compiled("use math; reg a, b, q, r\ndivmod(a, b, q, r)"));
  EXPECT_THAT(render(ran.failure), HasSubstr("source:2:1: error: division by zero"));
}

TEST(Compile, StacksGrowWithDigitsAndCostNothingUnused) {
  const Program pushing = compiled("input a; stack s; push s, a; push s, a; loop { }");
  EXPECT_LT(run(pushing, "a=2^100").number.powers().back().exponent.bit_length(), 420);
  EXPECT_EQ(compiled("input a; output b; stack s; fn f(x) { return f(x) }; b = a").item_count(), 1);
}

TEST(Compile, TheOutputIsDeterministic) {
  const auto text = [] {
    return write_program(Anatomy(compiled_file("examples/hanoi.minsky")), ListFormat::frac);
  };
  EXPECT_EQ(text(), text());
}

TEST(Compile, TheIrReadsBackAfterEveryPass) {
  std::set<std::string> passes;
  for (const char* name : {"examples/calculator.minsky", "examples/gcd.minsky",
                           "examples/ge.minsky", "examples/xor.minsky"}) {
    compile(analyse(read_text_file(project_path(name))), Optimisation::balanced,
            [&](std::string_view pass, const ir::Program& program) {
              // Reading numbers the registers anew, which may reorder the terms once.
              const std::string text = to_text(program);
              const std::string again = to_text(read_ir(text));
              EXPECT_TRUE(std::ranges::is_permutation(text, again));
              EXPECT_EQ(broken_rule(read_ir(text)), "");
              passes.emplace(pass);
            });
  }
  EXPECT_GE(passes.size(), 9);
}

TEST(SourceLimits, Nesting) {
  const auto parentheses = [](std::size_t depth) {
    return "reg a = " + repeated("(", depth) + "1" + repeated(")", depth);
  };
  const auto blocks = [](std::size_t depth) {
    return "input a\n" + repeated("if a {", depth) + repeated("}", depth);
  };
  const auto negations = [](std::size_t depth) {
    return "input a; a = " + repeated("not ", depth) + "a";
  };
  for (const auto& source :
       std::vector<std::function<std::string(std::size_t)>>{parentheses, blocks, negations}) {
    EXPECT_EQ(compile_error(source(200)), "no error");
    EXPECT_THAT(compile_error(source(201)), HasSubstr("limit of 200"));
    EXPECT_THAT(compile_error(source(200'000)), HasSubstr("limit of 200"));
  }
}

TEST(SourceLimits, LongChainsAreNotNesting) {
  constexpr int length = 3000;
  std::string source = "input a; output x\nx = a" + repeated(" + 1", length) +
                       " + C0\np0(x)\nif a == 0 { }" + repeated(" else if a == 1 { }", length);
  for (int i = 0; i < length; ++i)
    source += fmt::format("\nconst C{0} = C{1} + 1\nproc p{0}(r) {{ inc r; p{1}(r) }}", i, i + 1);
  source += fmt::format("\nconst C{0} = 0\nproc p{0}(r) {{ }}", length);
  EXPECT_EQ(run(compiled(source), "a=1").output("x"), 3 * length + 1);
}

TEST(SourceLimits, NestingOfUse) {
  const Sandbox sandbox;
  for (int i = 0; i <= 200; ++i)
    sandbox.write(fmt::format("{}.minsky", i), fmt::format("use \"{}.minsky\"", i + 1));
  sandbox.write("201.minsky", "");
  sandbox.write("cycle.minsky", "use \"./cycle.minsky\"");
  const auto error_in = [&](const char* name) {
    return error_of([&] { analyse(read_text_file(sandbox.path(name))); });
  };
  EXPECT_EQ(error_in("1.minsky"), "no error");
  EXPECT_THAT(error_in("0.minsky"), HasSubstr("limit of 200"));
  EXPECT_THAT(error_in("cycle.minsky"), HasSubstr("makes a cycle"));
}

std::string doubling_calls(int times) {
  std::string source = "output x\nproc p0(r) { inc r }\n";
  for (int i = 1; i <= times; ++i)
    source += fmt::format("proc p{0}(r) {{ p{1}(r); p{1}(r) }}\n", i, i - 1);
  return source + fmt::format("p{}(x)\n", times);
}

TEST(SourceLimits, Instructions) {
  const auto error_with_limit = [](const std::string& source, std::size_t limit) {
    return error_of(
        [&] { compile(analyse(make_text("source", source), {limit}), Optimisation::balanced); });
  };
  EXPECT_EQ(error_with_limit("output x\n" + repeated("inc x\n", 1000), 1000), "no error");
  EXPECT_THAT(error_with_limit("output x\n" + repeated("inc x\n", 1001), 1000),
              HasSubstr("limit of 1,000 instructions"));
  EXPECT_THAT(error_with_limit("input x\n" + repeated("x = x ^ x\n", 500), 1000),
              HasSubstr("limit of 1,000 instructions"));
  EXPECT_THAT(
      error_with_limit("input x; proc p(r) {" + repeated("r = r ^ r\n", 200) + "}; p(x)", 1000),
      HasSubstr("call of 'p'"));
  // 3 * 2^19 instructions, and then twice that.
  EXPECT_EQ(error_of([] { analyse(make_text("source", doubling_calls(19))); }), "no error");
  EXPECT_THAT(compile_error(doubling_calls(20)), HasSubstr("limit of 2,000,000"));
  EXPECT_THAT(compile_error(doubling_calls(60)),
              ::testing::AllOf(HasSubstr("call of 'p60'"), HasSubstr("comes from 'p20'")));
  EXPECT_EQ(run(compiled(doubling_calls(12))).output("x"), 4096);
}

TEST(SourceLimits, Constants) {
  EXPECT_EQ(compile_error("const A = 2^(2^28 - 1)"), "no error");
  EXPECT_THAT(compile_error("const A = 2^2^28"), HasSubstr("limit of 2^28 bits"));
  EXPECT_THAT(compile_error("const A = 2^(2^28 - 1) * 2"), HasSubstr("limit of 2^28 bits"));
}

}  // namespace
}  // namespace fractran::testing
