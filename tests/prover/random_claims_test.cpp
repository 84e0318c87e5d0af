// The verdicts on random signed claims, against direct evaluation on a grid.
#include "tests/prover/proving.hpp"
#include "tests/support/random.hpp"

namespace fractran::testing {
namespace {

constexpr int grid_reach = 5;

const std::string claim_preamble = R"(use math
const T = [2, -1, 0]; const U = [[1], [], [-2, 3]]
input a: int, b: int, n
output d: int
fn natural(x: nat) { return x - 1 }
fn flag(x: bit) { return x }
fn checked(x) { assert x + 2; reg y; y = x + 3; return y }
fn both(x, y) { return y, x - y }
fn mixed(x, y) { reg p, q = both(x, y); return p + 2 * q }
d = a - b
)";

std::string random_term(Random& random, int depth) {
  if (depth == 0) return random.pick({"a", "b", "d", "n", "n", "0", "1", "3", "(-1)", "(-2)"});
  const std::string x = random_term(random, random.between(0, depth - 1));
  const std::string y = random_term(random, random.between(0, depth - 1));
  const std::string form =
      random.pick({"({0} + {1})",  "({0} - {1})",       "({0} - {1})",     "({0} * {1})",
                   "(-{0})",       "({0} / 3)",         "({0} % 3)",       "({0} / -2)",
                   "({0} % -3)",   "({0} / b)",         "({0} % a)",       "({0} < {1})",
                   "({0} == {1})", "({0} and {1})",     "({0} or {1})",    "(not {0})",
                   "({0} ^ 2)",    "({0} >> 1)",        "({0} << 2)",      "({0} if {1} else n)",
                   "abs({0})",     "min({0}, {1})",     "max({0}, {1})",   "isqrt({0})",
                   "T[{0} + n]",   "U[n % 3][a + {0}]", "len(U[{0} + n])", "natural({0})",
                   "flag({0})",    "checked({0})",      "mixed({0}, {1})"});
  return fmt::format(fmt::runtime(form), x, y);
}

// Nothing where it has no value.
std::optional<Integer> value_on_grid(const CheckedProgram& source, const Values& values) try {
  return value_in_case(source, source.root().expectations.front().claim.value(), values, values);
} catch (const RunFailure&) {
  return std::nullopt;
}

CheckedProgram source_claiming(const std::string& claim, const std::string& ranges) {
  return analyse(make_text("p", fmt::format("{}expect {} for {}", claim_preamble, claim, ranges)));
}

class RandomClaims : public ::testing::Test {
 protected:
  Proof proof_of(const CheckedProgram& source) const {
    return prover::prove(Trial{source, {{list_, ""}}},
                         {.timeout = Seconds(1), .may_run_cases = false});
  }

 private:
  Program list_ = compiled(claim_preamble);
};

// A doubt means that a real run did not bear out a counterexample, so the prover misread the claim.
void expect_no_false_alarm(const Proof& proof) {
  EXPECT_THAT(render(proof.reasons), ::testing::Not(::testing::HasSubstr("does not confirm")));
}

TEST_F(RandomClaims, HaveTheVerdictThatAGridGives) {
  const WorkClock clock;
  std::map<Verdict, std::size_t> verdicts;
  for (const std::uint64_t seed : seeds(120)) {
    Random random(seed);
    const std::string left = random_term(random, 2);
    const std::string relation = random.pick({"!=", ">=", "+ 9 >", "- 9 <"});
    const std::string claim = fmt::format("{} {} {}", left, relation, random_term(random, 1));
    const int first = random.between(-grid_reach, 1);
    const bool is_closed = random.chance(60);
    const std::string ranges =
        is_closed ? fmt::format("a in {}..{}, b in -{}..a, n in 0..2", first, first + 4, grid_reach)
                  : fmt::format("a in {}.., b in .., n in 0..", first);
    SCOPED_TRACE(fmt::format("seed {}: {} for {}", seed, claim, ranges));
    const CheckedProgram source = source_claiming(claim, ranges);

    bool holds_on_grid = true;
    for_each_case(source, source.root().expectations.front(), [&](Values values) {
      values[3] = values[0] - values[1];
      holds_on_grid = holds_on_grid && value_on_grid(source, values) == Integer(1);
    });
    const Proof proof = proof_of(source);
    ++verdicts[proof.verdict];
    expect_no_false_alarm(proof);
    EXPECT_TRUE(holds_on_grid || proof.verdict != Verdict::proved);
    EXPECT_FALSE(holds_on_grid && is_closed && proof.verdict == Verdict::failed);
  }
  EXPECT_GT(verdicts[Verdict::proved], 5 * verdicts[Verdict::unknown]);
  EXPECT_GT(verdicts[Verdict::failed], 5 * verdicts[Verdict::unknown]);
}

// A range of one value is still a symbol, so this finds a wrong value that no comparison would.
TEST_F(RandomClaims, HaveTheValueThatTheEvaluatorGives) {
  const WorkClock clock;
  for (const std::uint64_t seed : seeds(200)) {
    Random random(seed);
    const std::string term = random_term(random, 3);
    const int a = random.between(-grid_reach, grid_reach);
    const int b = random.between(-grid_reach, grid_reach);
    const int n = random.between(0, 2);
    const std::string ranges = fmt::format("a in {0}..{0}, b in {1}..{1}, n in {2}..{2}", a, b, n);
    SCOPED_TRACE(fmt::format("seed {}: {} for {}", seed, term, ranges));
    // As an argument, the term does not take its sign from the other side of the comparison.
    const std::string kept = fmt::format("max({0}, {0})", term);
    const std::optional<Integer> value =
        value_on_grid(source_claiming(kept, ranges), {a, b, n, a - b});
    const Proof proof =
        proof_of(source_claiming(fmt::format("{} == {}", kept, value.value_or(0)), ranges));
    EXPECT_EQ(proof.verdict, value ? Verdict::proved : Verdict::failed) << render(proof.reasons);
  }
}

}  // namespace
}  // namespace fractran::testing
