// Claims about loops that have no closed form, and that nothing is proved which goes wrong late.
#include "prover/claims/by_induction.hpp"
#include "prover/induction/assertions.hpp"
#include "tests/prover/proving.hpp"
#include "tests/support/random_loops.hpp"

namespace fractran::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

struct LoopClaim {
  const char* name;
  // With the inputs a and b, and the output x. `@` stands where each pass goes by.
  std::string statements;
  std::string claim;
  const char* least_input = "0";
};

void PrintTo(const LoopClaim& loop, std::ostream* stream) { *stream << loop.name; }

CheckedProgram source_of(LoopClaim loop, const std::string& in_each_pass = "",
                         const std::string& at_end = "") {
  loop.statements.replace(loop.statements.find('@'), 1, in_each_pass);
  return analyse(make_text(
      "p",
      fmt::format("use math\ninput a, b\noutput x\n{0}\n{1}\nexpect {2} for a in {3}.., b in {3}..",
                  loop.statements, at_end, loop.claim, loop.least_input)));
}

// Only induction, at one level. Returns what is missing.
std::string gap_in(const CheckedProgram& source, std::optional<Seconds> timeout = {}) try {
  const Trial trial{source, {{compile(source, Optimisation::balanced).program, ""}}};
  const Deadline deadline(timeout);
  prover::SymbolicTrial symbolic(trial, source.root().expectations.front(), deadline);
  const prover::SymbolicTrial::Runner list(symbolic, trial.subjects.front());
  for (const prover::Domain& domain : symbolic.domains())
    prover::Induction(symbolic, nullptr).prove_claim(list, domain);
  return "";
} catch (const prover::GiveUp& reason) {
  return reason.what();
} catch (const Abandoned&) {
  return "time";
}

class FirstLoops : public ::testing::TestWithParam<LoopClaim> {};

TEST_P(FirstLoops, AreProvedAtEveryLevel) {
  const WorkClock clock;
  const CheckedProgram source = source_of(GetParam());
  EXPECT_EQ(render(prove(trial_of(source), symbols_only).reasons), "");
}

TEST_P(FirstLoops, AreNotProvedIfWrongOnlyLateOrFarOut) {
  const WorkClock clock;
  LoopClaim loop = GetParam();
  const Seconds work = twice_the_work_of([&] { EXPECT_EQ(gap_in(source_of(loop)), ""); });
  loop.statements = "reg pass, given = a\n" + loop.statements;
  EXPECT_NE(gap_in(source_of(loop, "inc pass", "if pass >= 5000 { inc x }"), work), "");
  EXPECT_NE(gap_in(source_of(loop, "", "if given == 10^9 + 7 { inc x }"), work), "");
  EXPECT_NE(gap_in(source_of(loop, "", "while given > 10^9 { given *= 2 }"), work), "");
  loop.claim = fmt::format("({}) and a != 10^9 + 7", loop.claim);
  EXPECT_NE(gap_in(source_of(loop), work), "");
}

INSTANTIATE_TEST_SUITE_P(
    Induction, FirstLoops,
    ::testing::Values(
        LoopClaim{"gcd", "while b { a, b = b, a % b; @ }; x = a", "x == gcd(a, b)"},
        LoopClaim{"power", "x = 1; repeat b { x *= a; @ }", "x == a ^ b"},
        LoopClaim{"factorial", "x = 1; for k in 1..a { x *= k; @ }", "x == factorial(a)"},
        LoopClaim{"fibonacci", "reg g = 1; loop a { x, g = g, x + g; @ }", "x == fibonacci(a)"},
        LoopClaim{"logarithm", "while a > 1 { a /= 2; inc x; @ }", "2 ^ x <= a and a < 2 ^ (x + 1)",
                  "1"},
        LoopClaim{"triples", "for i in 1..a { for j in 1..<i { for k in 1..<j { inc x } }; @ }",
                  "6 * x == a * (a - 1) * (a - 2)"}),
    ::testing::PrintToStringParamName());

TEST(Induction, TakesOtherLoopsAndTheFnsOfAClaim) {
  const WorkClock clock;
  for (const LoopClaim& loop : std::vector<LoopClaim>{
           {"counting down", "x = 1; while a { x *= a; dec a; @ }", "x == factorial(a)"},
           {"subtracting", "while a != b { if a > b { a -= b } else { b -= a }; @ }; x = a",
            "x == gcd(b, a)", "1"},
           {"two loops", "x = 1; repeat a { x *= 2 }; repeat b { x *= 2; @ }", "x == 1 << a + b"},
           {"halving", "while b { if b % 2 { x += a }; a *= 2; b /= 2; @ }", "x == a * b"},
           {"congruence", "while a { x += a % 10; a /= 10; @ }", "x % 9 == a % 9 and x <= a"},
           {"sum of bits", "while a { x += a % 2; a /= 2; @ }", "x == popcount(a)"},
           {"recursion",
            "fn f(n) { if n == 0 { return 1 }; return 3 * f(n - 1) + n }\n"
            "x = 1; for k in 1..a { x = 3 * x + k; @ }",
            "x == f(a)"},
           {"closed form",
            "fn f(n) { if n == 0 { return 0 }; return n + f(n - 1) }\n"
            "for k in 1..a { x += k; @ }",
            "x == f(a)"}})
    EXPECT_EQ(gap_in(source_of(loop)), "") << loop.name;
}

TEST(Induction, NeedsEachFnOfAClaimToHaveAValue) {
  const WorkClock clock;
  for (const auto& [body, gap] : std::vector<std::pair<std::string, std::string>>{
           {"if n > 10^9 { return f(n + 1) }; return 0", "may never return"},
           {"if n > 10^9 { return f(n) }; return 0", "may never return"},
           {"while n > 10^9 { n *= 2 }; return 0", "may never return"},
           {"while n > 1 { n = 3 * n + 1 if n % 2 else n / 2 }; return 0", "may never return"},
           {"while n { assert n != 5000; n /= 2 }; return 0", "may fail"},
           {"reg p = 1; for k in 1..n { p = 2 * p / (5000 - k) }; return p", "may fail"},
           {"while n { reg m = n; if n % 2 { while m { m /= 3 } }; n /= 2 }; return 0",
            "in the claim, the loop"},
           {"if n == 0 { return 0 }; return g(n)", "recurses through"}}) {
    const std::string fns = fmt::format("fn f(n) {{ {} }}\nfn g(n) {{ return f(n) }}\n", body);
    EXPECT_THAT(gap_in(source_of({"", fns + "x = a; @", "f(x) == f(a)"})), HasSubstr(gap)) << body;
  }
}

TEST(Induction, TakesAVariableOutOfAFnOnlyIfItSteersNothing) {
  const WorkClock clock;
  const auto gap_with = [](const std::string& step, std::optional<Seconds> timeout) {
    const std::string fn = "fn f(n) { reg t; while n { " + step + "; n /= 2 }; return t }\n";
    return gap_in(source_of({"", fn + "while a { x += a % 2; a /= 2; @ }", "x == f(a)"}), timeout);
  };
  const Seconds work = twice_the_work_of([&] { EXPECT_EQ(gap_with("t += n % 2", {}), ""); });
  for (const char* step :
       {"if t < 40 { t += n % 2 }", "t += n % 2 + t / 40", "t += n % 2; n += t / 40"})
    EXPECT_NE(gap_with(step, work), "") << step;
}

TEST(Induction, SettlesProductsOfRemainders) {
  const WorkClock clock;
  const auto verdict = [](const std::string& claim, Seconds timeout) {
    const CheckedProgram source =
        analyse(make_text("p", "input a, b, m; output r; r = (a % m) * (b % m) % m\nexpect " +
                                   claim + " for a in 0.., b in 0.., m in 1.."));
    const Trial trial{source, {{compile(source, Optimisation::balanced).program, ""}}};
    return prover::prove(trial, {.timeout = timeout, .may_run_cases = false}).verdict;
  };
  const Seconds work = twice_the_work_of(
      [&] { EXPECT_EQ(verdict("r == a * b % m", Seconds(10)), Verdict::proved); });
  EXPECT_NE(verdict("r == a * b % (m + (m == 10^9))", work), Verdict::proved);
}

TEST(Induction, NamesTheLoopAndWhatIsMissing) {
  const WorkClock clock;
  EXPECT_THAT(
      gap_in(source_of({"", "while a > 1 { a = 3 * a + 1 if a % 2 else a / 2; @ }", "x == 0"})),
      AllOf(HasSubstr("(line 4) has no closed form"), HasSubstr("no measure")));
  EXPECT_THAT(gap_in(source_of({"", "repeat a { x = 2 * x + 1; @ }", "x != 2 ^ 99 - 1"})),
              AllOf(HasSubstr("(line 4) has no closed form"), HasSubstr("no invariant")));
}

// The list doubles the exponent of 3 as often as that of 2 says, and is cut at its last fraction.
TEST(Induction, TheCheckerRefusesBadArguments) {
  using prover::Assertion;
  const Program doubler = list("7/11 275/21 1/7 3/5 7/2");
  const Anatomy anatomy(doubler);
  const Deadline never;
  prover::Reasoner reasoner(never);
  prover::Symbols symbols;
  prover::Definitions definitions(reasoner, symbols);
  const prover::RationalPolynomial input = symbols.add_unknown();
  prover::Task task{{&anatomy}, {{}, {{input, 1, 0, 0, 0}}, {input}}, {}, true};
  task.goal.wrong_cases = [](const auto& states, prover::Case& in_case, auto& /*applications*/) {
    return std::vector{in_case.facts().with(-states[0][1])};
  };
  const auto variable = Polynomial::variable;
  const auto accepts = [&](const Polynomial& natural, const Polynomial& measure) {
    prover::Invariant invariant{{{Assertion::Kind::is_natural, natural}}};
    for (const Variable zero : {2U, 3U, 4U})
      invariant.assertions.push_back({Assertion::Kind::is_zero, variable(zero)});
    const prover::Argument argument{
        {{{false, false, false, false, true}}}, {{{{4}}, invariant}}, {{measure}}};
    return is_proof(argument, task, reasoner, definitions);
  };
  EXPECT_TRUE(accepts(variable(1) - 1, variable(0)));
  EXPECT_FALSE(accepts(0, variable(0))) << "too weak for the goal";
  EXPECT_FALSE(accepts(variable(1) - 2, variable(0))) << "false at the start";
  EXPECT_FALSE(accepts((variable(1) - 1) * (5000 - variable(1)) - 0, variable(0))) << "not kept";
  EXPECT_FALSE(accepts(variable(1) - 1, variable(1))) << "the measure rises";
  EXPECT_FALSE(accepts(variable(1) - 1, -variable(1))) << "the measure has no floor";
}

TEST(RandomLoops, AreProvedEqualToAFnOnlyIfRunsAgree) {
  const WorkClock clock;
  std::size_t proved = 0;
  std::size_t wrong = 0;
  const std::vector<std::uint64_t> all = seeds(24);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    const std::string loop = random_loop(random);
    const std::string in_fn = seed % 2 == 0 ? loop : slightly_changed(loop, random);
    const std::string text =
        fmt::format("fn f(a, b) {{ reg x, y; {}; return x }}\nreg y; {}", in_fn, loop);
    const CheckedProgram source = source_with(text, "x == f(a, b)");
    const Trial trial{source, {{compile(source, Optimisation::balanced).program, ""}}};
    const ast::Expectation& claim = source.root().expectations.front();
    const bool is_wrong =
        std::ranges::any_of(first_cases(source, claim, 200), [&](const Values& values) {
          return judge_case(trial, claim, values, Seconds(10)).has_value();
        });
    const Verdict verdict =
        prover::prove(trial, {.timeout = Seconds(0.6), .may_run_cases = false}).verdict;
    EXPECT_FALSE(is_wrong && verdict == Verdict::proved) << text;
    proved += verdict == Verdict::proved ? 1 : 0;
    wrong += is_wrong ? 1 : 0;
  }
  EXPECT_GT(proved, all.size() / 4);
  EXPECT_GT(wrong, all.size() / 8);
}

}  // namespace
}  // namespace fractran::testing
