// Proofs about signed registers, and claims that can fail in the ways that the evaluator can.
#include "prover/formulas/formulas.hpp"
#include "tests/prover/proving.hpp"

namespace fractran::testing {
namespace {

using ::testing::HasSubstr;

// "proved", the counterexample, or the reason why it is unknown.
std::string answer_of(const Trial& trial) {
  const Proof proof = prove(trial, symbols_only);
  if (proof.verdict == Verdict::proved) return "proved";
  return proof.verdict == Verdict::failed ? counterexample_of(proof) : render(proof.reasons);
}

CheckedProgram signed_source(const std::string& statements, const std::string& expectation) {
  return analyse(
      make_text("p", fmt::format("use math\ninput a: int, b: int\noutput d: int\n{}\nexpect {}",
                                 statements, expectation)));
}

std::string signed_answer(const std::string& statements, const std::string& expectation) {
  const CheckedProgram source = signed_source(statements, expectation);
  return answer_of(trial_of(source));
}

const std::string all_pairs = " for a in .., b in ..";

TEST(SignedProofs, HoldForArithmeticAtEveryLevel) {
  for (const std::string value : {"a + b", "a - b", "-a", "a * b", "(a < b)", "abs(a)", "min(a, b)",
                                  "max(a, b)", "a / 3", "a % 3", "a / -3", "a % -3", "a ^ 2"}) {
    const std::string claim = fmt::format("d == {}{}", value, all_pairs);
    EXPECT_EQ(signed_answer("d = " + value, claim), "proved") << value;
    EXPECT_EQ(
        signed_answer(fmt::format("d = {}; if a == -70 and b == 5 {{ dec d }}", value), claim),
        "a=-70 b=5")
        << value;
  }
}

TEST(SignedProofs, HoldForDivisionByAnInput) {
  EXPECT_EQ(signed_answer("d = a / b", "d == a / b" + all_pairs + " where b != 0"), "proved");
  EXPECT_EQ(signed_answer("d = a % b", "d == a % b" + all_pairs + " where b != 0"), "proved");
  EXPECT_EQ(signed_answer("d = a / b", "d == a / b" + all_pairs), "a=0 b=0");
}

TEST(SignedProofs, KnowThatQuotientsRoundDown) {
  EXPECT_EQ(signed_answer("d = a / 3", "3 * d <= a and a < 3 * d + 3 for a in .."), "proved");
  EXPECT_EQ(signed_answer("d = a / 3", "d == -(-a / 3) for a in -9..0"), "a=-1");
  EXPECT_EQ(signed_answer("d = a % 3", "d == abs(a) % 3 for a in .."), "a=-1");
}

TEST(SignedProofs, KeepToTheirRanges) {
  EXPECT_EQ(signed_answer("d = a + 5", "d >= 0 for a in -5.."), "proved");
  EXPECT_EQ(signed_answer("d = a + 5", "d >= 0 for a in -6.."), "a=-6");
  EXPECT_EQ(signed_answer("d = b - a", "d > 0 for a in .., b in a + 1.."), "proved");
  EXPECT_EQ(signed_answer("d = a * b", "d == -2 * a for a in -10^9..<-3, b in -2"), "proved");
  EXPECT_EQ(signed_answer("d = a", "d > -10^30 for a in .."), "a=-1" + repeated("0", 30));
  const CheckedProgram source =
      analyse(make_text("p", "input a: int, n\nexpect n >= 0 for a in .., n in a.."));
  EXPECT_THAT(answer_of(trial_of(source)), HasSubstr("its range may go below 0"));
  EXPECT_THAT(error_of([&] { prover::prove(trial_of(source), {.timeout = Seconds(300)}); }),
              HasSubstr("its range begins at -1"));
}

TEST(SignedProofs, CountEveryWayForTheProgramToFail) {
  EXPECT_EQ(signed_answer("assert a != -40", "1 for a in .."), "a=-40");
  EXPECT_EQ(signed_answer("assert a + 1 > a", "1 for a in .."), "proved");
  EXPECT_EQ(signed_answer("reg n; n = a + 7", "1 for a in .."), "a=-8");
}

TEST(SignedProofs, CountEveryWayForTheClaimToHaveNoValue) {
  const std::string fns = R"(const T = [1, -2]; const U = [[1], [], [2, 3]]
    fn natural(x: nat) { return 1 }; fn flag(x: bit) { return 1 }
    fn stored(x) { reg n; n = x; return 1 }; fn asserted(x) { assert x + 4; return 1 }
    fn two(x) { return x + 2, -x }; fn passed(x) { return two(x) }
    fn summed(x) { reg p, q = passed(x); return p + q }
    fn swapped(x) { reg p, q: int; q, p = x, x + 6; return 1 }
    fn last(row) { return row[len(row) - 1] }; fn first_input() { return a })";
  for (const auto& [expectation, answer] : std::vector<std::array<const char*, 2>>{
           {"a for a in -9..-1", "proved"},
           {"not a or a != 0 for a in ..", "proved"},
           {"(-a if a < 0 else a) == abs(a) for a in ..", "proved"},
           {"first_input() == a for a in ..", "proved"},
           {"summed(a) == 2 for a in ..", "proved"},
           {"T[a] for a in -1..1", "a=-1"},
           {"T[a % 2] for a in ..", "proved"},
           {"len(U[a]) == (a + 1) % 2 + a / 2 for a in 0..2", "proved"},
           {"U[a][0] for a in 0..2", "a=1"},
           {"last(U[2 * a]) == 2 * a + 1 for a in 0..1", "proved"},
           {"2 ^ b for b in -1", "b=-1"},
           {"(a << 1) >= -9 for a in -3..", "a=-1"},
           {"(a >> 1) >= -9 for a in -3..", "a=-1"},
           {"isqrt(a + 2) >= 0 for a in ..", "a=-3"},
           {"natural(a + 3) for a in ..", "a=-4"},
           {"flag(a) for a in 0..", "a=2"},
           {"stored(a + 1) for a in ..", "a=-2"},
           {"swapped(a) for a in ..", "a=-7"},
           {"asserted(a) for a in ..", "a=-4"}})
    EXPECT_EQ(signed_answer(fns, expectation), answer) << expectation;
}

TEST(SignedProofs, HoldAResultToWhatItsFnDeclares) {
  const std::string fns =
      R"(fn flag(x): bit { return x / 1000 }; fn rest(x: int): nat { return 1000 - x }
    fn both(x): bit { return 0, x / 1000 }; fn second(x) { reg p, q = both(x); return q })";
  EXPECT_EQ(signed_answer(fns, "flag(a) >= 0 for a in 0.."), "a=2000");
  EXPECT_EQ(signed_answer(fns, "rest(a) + a == 1000 for a in .."), "a=1001");
  EXPECT_EQ(signed_answer(fns, "second(a) >= 0 for a in 0.."), "a=2000");
}

TEST(SignedProofs, GiveUpOnArraysThatAFnMakes) {
  const std::string fns = R"(const T = [1, 2]; fn head(t) { return t[0] }
    fn copied(x) { reg u[2]; u = T; return 1 }; fn sized(x) { reg u[x]; return 1 })";
  for (const std::string claim : {"copied(a)", "sized(a)", "head([a, 1]) == a"})
    EXPECT_THAT(signed_answer(fns, claim + " for a in .."), HasSubstr("in the claim")) << claim;
}

const std::string signed_header = "# input a: +2 -3\n# output d: +5 -7\n";

TEST(SignedProofs, NeedOnePrimeOfAnOutputToBeClear) {
  const CheckedProgram source =
      analyse(make_text("p", "input a: int; output d: int\nexpect d == a for a in .."));
  EXPECT_EQ(answer_of({source, {{list(signed_header + "5/2 7/3"), ""}}}), "proved");
  EXPECT_EQ(answer_of({source, {{list(signed_header + "5/2 245/3"), ""}}}), "a=-1");
}

TEST(SignedProofs, CompareTwoLists) {
  const auto against = [](const std::string& rival, const std::string& range) {
    const CheckedProgram source =
        analyse(make_text("p", "input a: int; output d: int; d = a\nexpect 1 for a in " + range));
    Trial trial = trial_of(source);
    add_rival(trial, list(rival));
    return answer_of(trial);
  };
  EXPECT_EQ(against(signed_header + "5/2 245/3", ".."), "proved");
  EXPECT_EQ(against(signed_header + "5/2 5/3", ".."), "a=-1");
  EXPECT_EQ(against("# input a: 2\n# output d: 3\n3/2", "0.."), "proved");
  EXPECT_EQ(against("# input a: 2\n# output d: 3\n3/2", ".."), "a=-1");
}

TEST(SignedProofs, ReadTheHeaderOfASavedList) {
  const auto answer = [](const prover::ListClaimTexts& claim) {
    prover::ListClaim claimed(list(signed_header + "7/2 5/3"), claim, false);
    return answer_of(claimed.trial());
  };
  EXPECT_EQ(answer(texts("", "d == -a")), "proved");
  EXPECT_EQ(answer(texts("", "d <= 0")), "a=-1");
  EXPECT_EQ(answer(texts("", "d > 0", "a < 0")), "proved");
  EXPECT_EQ(answer(texts("2^x * 3^y", "d == y - x")), "proved");
  EXPECT_THAT(answer(texts("2^(-1 + x)", "d == 1 - x")), HasSubstr("the start has no value"));
}

TEST(SignedProofs, FormulasDeclineASignedList) {
  prover::ListClaim claimed(list(signed_header + "7/2 5/3"), texts(""), false);
  EXPECT_THAT(find_formulas(claimed, symbols_only).obstacle.value_or(""),
              HasSubstr("'a' is signed"));
}

}  // namespace
}  // namespace fractran::testing
