// What is proved, and that nothing false is.
#include "tests/prover/proving.hpp"
#include "tests/support/claims.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;

// Changes one exponent, or swaps two fractions.
void mutate(Program& program, Random& random) {
  std::vector<Item>& items = program.main().items;
  const auto any_item = [&]() -> Item& {
    return items[static_cast<std::size_t>(random.between(0, static_cast<int>(items.size()) - 1))];
  };
  Item& item = any_item();
  if (random.chance(30)) return std::swap(item, any_item());
  auto& fraction = std::get<Fraction>(item.action);
  const Integer prime = random.pick(program.labels).prime;
  (random.chance(50) ? fraction.numerator : fraction.denominator).multiply(prime, 1);
  fraction = reduce(fraction).fraction;
}

bool a_run_goes_wrong(const Trial& trial) {
  const ast::Expectation& expectation = trial.source.root().expectations.front();
  bool goes_wrong = false;
  bool is_slow = false;
  for_each_case(trial.source, expectation, [&](const Values& values) {
    if (goes_wrong || is_slow || std::ranges::max(values) > 5) return;
    const std::optional<Finding> finding = judge_case(trial, expectation, values, Seconds(0.2));
    is_slow = finding && finding->is_out_of_reach;
    goes_wrong = finding && !is_slow;
  });
  return goes_wrong;
}

struct Tally {
  std::size_t wrong = 0;
  std::size_t refuted = 0;
};

void expect_proved_but_no_wrong_mutant(const Trial& trial, Tally& tally) {
  const WorkClock clock;
  const Proof proof = prove(trial, symbols_only);
  EXPECT_EQ(proof.verdict, Verdict::proved) << render(proof.reasons);
  for (const Subject& subject : trial.subjects) {
    for (const std::uint64_t seed : seeds(5)) {
      Random random(seed + 1000 * tally.wrong);
      Trial mutant{trial.source, {subject}};
      mutate(mutant.subjects.front().program, random);
      if (!a_run_goes_wrong(mutant)) continue;
      const Verdict verdict =
          prover::prove(mutant, {.timeout = Seconds(0.5), .may_run_cases = false}).verdict;
      EXPECT_NE(verdict, Verdict::proved) << subject.name << ", seed " << seed;
      ++tally.wrong;
      tally.refuted += verdict == Verdict::failed ? 1 : 0;
    }
  }
}

TEST(Proofs, HoldForTheExamplesAndForNoWrongMutant) {
  Tally tally;
  for (const char* name : proved_examples) {
    SCOPED_TRACE(name);
    const CheckedProgram source =
        analyse(read_text_file(project_path(fmt::format("examples/{}.minsky", name))));
    expect_proved_but_no_wrong_mutant(trial_of(source), tally);
  }
  EXPECT_GT(tally.wrong, 150);
  EXPECT_GT(tally.refuted, tally.wrong / 2);
}

TEST(Proofs, HoldForArithmeticAndForNoWrongMutant) {
  Tally tally;
  for (const auto& [name, statements, claim] : proved_computations) {
    SCOPED_TRACE(name);
    const CheckedProgram source = source_with(statements, claim);
    expect_proved_but_no_wrong_mutant(trial_of(source), tally);
  }
  EXPECT_GT(tally.wrong, 60);
}

TEST(Proofs, HoldForPublishedListsAndForNoWrongMutant) {
  Tally tally;
  for (const auto& [name, claim, where] : proved_classics) {
    SCOPED_TRACE(name);
    prover::ListClaim claimed(list_file(fmt::format("examples/classic/{}.frac", name)),
                              texts("", claim, where), false);
    expect_proved_but_no_wrong_mutant(claimed.trial(), tally);
  }
  EXPECT_GT(tally.wrong, 15);
}

Proof proof_of(const std::string& statements, const std::string& claim,
               const prover::ProofOptions& options = symbols_only) {
  const CheckedProgram source = source_with(statements, claim);
  return prove(trial_of(source), options);
}

TEST(Proofs, FindTheSmallestCounterexample) {
  EXPECT_EQ(counterexample_of(proof_of("x = a * b; if a == 1003 { inc x }", "x == a * b")),
            "a=1003 b=0");
  EXPECT_EQ(counterexample_of(proof_of("for i in 1..a { x += i }", "x != 500500")), "a=1000 b=0");
  EXPECT_EQ(counterexample_of(proof_of("x = a + b", "x < 10^30 or b > 0")),
            "a=1000000000000000000000000000000 b=0");
  EXPECT_THAT(render(proof_of("x = a / b", "x <= a").reasons), HasSubstr("division by zero"));
  EXPECT_THAT(render(proof_of("x = a", "x / b <= a").reasons), HasSubstr("has no value"));
  EXPECT_THAT(render(proof_of("while a == 77 { inc x }", "x == 0").reasons),
              HasSubstr("a=77 b=0: the run never halts"));
}

TEST(Proofs, SayWhatIsOutOfReach) {
  EXPECT_THAT(render(proof_of("x = a", "x >= a & b").reasons), HasSubstr("'a & b' works on bits"));
  EXPECT_THAT(render(proof_of("print a", "x == 0").reasons), HasSubstr("reads or prints"));
  EXPECT_THAT(render(proof_of("x = a", "x == a", {.timeout = Seconds(0)}).reasons),
              HasSubstr("timeout of 0 s"));
  // A sample may still refute what has no closed form.
  EXPECT_EQ(
      proof_of("while a { x += a % 2; a /= 2 }", "x <= 2^b + 2", {.timeout = Seconds(300)}).verdict,
      Verdict::failed);
}

// These tests are about the claim, so one level is enough.
Proof proof_of_file(const std::string& text, const prover::ProofOptions& options = symbols_only) {
  const CheckedProgram source = analyse(make_text("p", text));
  return prove(Trial{source, {{compile(source, Optimisation::balanced).program, ""}}}, options);
}

TEST(Proofs, PassTablesAndArraysToFns) {
  const auto proof = [](const std::string& claim) {
    return proof_of_file(
        "const T = [1, 2]; const G = [[1, 2, 3], [4, 5, 6]]; input a, v[2]; output o, w[2]\n"
        "fn at(t, i) { return t[i] }; fn last(t) { return at(t, len(t) - 1) }\n"
        "fn corner(g) { return g[len(g) - 1][len(g[0]) - 1] }; fn own(n) { reg u[2]; return "
        "last(u) }\n"
        "o = a; w[1] = v[1]\nexpect " +
        claim + " for a in 0.., v in 0..");
  };
  for (const char* claim : {"at(T, 0) == 1", "last(T) + corner(G) == 8", "last(w) == last(v)",
                            "at(T, o % 2) == a % 2 + 1"})
    EXPECT_EQ(render(proof(claim).reasons), "") << claim;
  EXPECT_EQ(counterexample_of(proof("last(w) == at(v, 0) or v[0] > 0")), "a=0 v[0]=0 v[1]=1");
  EXPECT_EQ(counterexample_of(proof("at(T, a)")), "a=2 v[0]=0 v[1]=0");
  EXPECT_THAT(render(proof("own(a) == 0").reasons), HasSubstr("an array that a fn declares"));
}

TEST(Proofs, KeepTheTextsThatTheirMessagesPointInto) {
  prover::ListClaim claimed(list("5/2 1/3"), texts("2^a * 3^b", "r5 == a", "a % b == 0"), false);
  EXPECT_THAT(error_of([&] { prover::prove(claimed.trial(), {.timeout = Seconds(300)}); }),
              HasSubstr("where:1:5: error: division by zero\n  a % b == 0"));
}

// Reasoning settles neither of these.
TEST(Proofs, RunSmallCasesFirstAndClosedRangesLast) {
  const Proof power = proof_of_file(
      "input a, n; output p; p = 1; repeat n { p *= a }\nexpect p >= a for a in 0.., n in 0..",
      {.timeout = Seconds(300)});
  EXPECT_EQ(counterexample_of(power), "a=2 n=0");
  const Proof cubes = proof_of_file(
      "input a, b, c; output x; x = a\nexpect x^3 + b^3 != c^3 for a in 1..17, b in 1..17, c in "
      "1..17",
      {.timeout = Seconds(30)});
  EXPECT_EQ(render(cubes.reasons), "");
}

TEST(Proofs, TheTimeoutBoundsEveryEvaluation) {
  const std::string start =
      "fn slow(n) { repeat 10^7 { inc n }; return n }; input a, b; output x; x = a\nexpect ";
  for (const char* rest :
       {"x == a for a in 0..4000 where slow(a) == 0",
        "x == a for a in 0..4000, b in 0..slow(a) % 1", "x == a for a in 0.. where slow(a) == 0"}) {
    EXPECT_EQ(proof_of_file(start + rest, {.timeout = Seconds(0.2)}).verdict, Verdict::unknown)
        << rest;
  }
}

TEST(Proofs, CompareTwoLists) {
  const auto against = [](const std::string& example, const std::string& classic) {
    const CheckedProgram source =
        analyse(read_text_file(project_path("examples/" + example + ".minsky")));
    Trial trial = trial_of(source);
    add_rival(trial, list_file("examples/classic/" + classic + ".frac"));
    return prove(trial, symbols_only);
  };
  EXPECT_EQ(against("mul", "multiplier").verdict, Verdict::proved);
  EXPECT_EQ(against("div", "divider").verdict, Verdict::proved);
  EXPECT_EQ(counterexample_of(against("gt", "at_least")), "a=0 b=0");
}

TEST(Proofs, ReadAStartWithSymbols) {
  const auto verdict = [](const std::string& start, const std::string& claim) {
    prover::ListClaim claimed(list("3/2"), texts(start, claim), false);
    return prove(claimed.trial(), symbols_only).verdict;
  };
  EXPECT_EQ(verdict("6^a * 9 * 2^(2 * b + 1)", "r3 == 2 * a + 2 * b + 3 and r2 + r7 == 0"),
            Verdict::proved);
  EXPECT_EQ(verdict("2^(a - b) * 35^b", "r3 == a - b and r7 == b"), Verdict::proved);
  EXPECT_EQ(verdict("6^a", "r3 == a"), Verdict::failed);
  EXPECT_THAT(error_of([&] { verdict("2^a + 1", "r3 == a"); }),
              HasSubstr("start:1:1: error: a start is a product"));
  EXPECT_THAT(error_of([&] { verdict("2^a", "r3 == c"); }),
              HasSubstr("claim:1:7: error: 'c' is not declared"));
  EXPECT_THAT(error_of([&] { verdict("2^a", "r4 == a"); }),
              HasSubstr("claim:1:1: error: 4 is not a prime"));
  EXPECT_THAT(error_of([&] { verdict("2^a", "0) or (1"); }),
              HasSubstr("claim:1:2: error: expected an operator"));
}

}  // namespace
}  // namespace fractran::testing
