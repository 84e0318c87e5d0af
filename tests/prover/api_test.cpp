// <fractran/prover.hpp>, and the command without Z3.
#include <cmath>

#include "fractran/prover.hpp"
#include "tests/cli/cli.hpp"

namespace fractran::testing {
namespace {

const ProofRequest patient{.timeout_seconds = 300};
const char* const multiplier = "455/33 11/13 1/11 3/7 11/2 1/3";

TEST(PublicProver, ProvesAndRefutesClaimsAboutAList) {
  const FractionList list = FractionList::parse(multiplier, "m.frac");
  const ProofReport proved = prove_claim(list, {"2^a * 3^b", "r5 == a * b"}, patient);
  EXPECT_EQ(proved.verdict, ProofReport::Verdict::proved);
  EXPECT_EQ(proved.json, "{\"file\":\"m.frac\",\"status\":\"proved\"}\n");

  const ProofReport failed = prove_claim(list, {"2^a * 3^b", "r5 == a + b", "a > 2"}, patient);
  EXPECT_EQ(failed.summary, "failed");
  EXPECT_FALSE(failed.lacked_solver);
  EXPECT_THAT(failed.counterexample,
              ::testing::ElementsAre(std::pair("a", "3"), std::pair("b", "0")));
  EXPECT_THAT(failed.messages.at(0).text, HasSubstr("a=3 b=0"));
  EXPECT_THROW(prove_claim(list, {"2^a", "r5 =="}), ProgramError);
}

TEST(PublicProver, GivesTheRunThatFailed) {
  const FractionList sum = FractionList::parse("5/2 5/3");
  const auto start_for = [&](const char* start) {
    const ProofReport proof = prove_claim(sum, {start, "r5 != 3", "a == 5 and b == 2"}, patient);
    EXPECT_THAT(proof.failing_run.value().inputs, ::testing::IsEmpty());
    EXPECT_EQ(sum.run(proof.failing_run.value()).state.at("5"), "3");
    return proof.failing_run.value().start;
  };
  EXPECT_EQ(start_for("2^(b - a) * 3^(a - b)"), "3^3");
  EXPECT_EQ(start_for("2^(a / b) * 3^(a % b)"), "2^2 * 3");
  EXPECT_EQ(start_for("7 * 2^min(a, b + 1)"), "7 * 2^3");
  EXPECT_FALSE(prove_claim(sum, {"2^(1 / a)", "r5 < 2"}, patient).failing_run);

  const RunRequest reading = prove_source(
                                 "input a; output x; read x; "
                                 "expect x < 3 given a + k for a in 0..1, k in 2",
                                 patient)
                                 .failing_run.value();
  EXPECT_THAT(reading.inputs, ::testing::ElementsAre(std::pair("a", "1")));
  EXPECT_EQ(reading.standard_input, "3");
}

TEST(PublicProver, SaysThatAClaimGivesNothingToRead) {
  const auto summary = [](const char* source) {
    return prove_claim(compile_source(source), {.holds = "x == 0"}, patient).summary;
  };
  EXPECT_EQ(summary("output x; read x"), "proved, with nothing on standard input");
  EXPECT_EQ(summary("input c: bit; output x; if c { getc x }"),
            "proved, with nothing on standard input");
  EXPECT_EQ(summary("output x; print x"), "proved");
}

TEST(PublicProver, ProvesASourceAgainstAList) {
  const std::string source =
      "input a, b; output p; p = a * b; expect p == b * a for a in 0.., b in 0..";
  ProofRequest request = patient;
  request.against = FractionList::parse(multiplier, "m.frac");
  EXPECT_EQ(prove_source(source, request).summary,
            "1 expectation proved at -O0, -O1 and -Os, and against m.frac");
  request.against = FractionList::parse("5/2 5/3");
  EXPECT_EQ(prove_source(source, request).verdict, ProofReport::Verdict::failed);
  EXPECT_THROW(prove_source("input a"), ProgramError);
}

TEST(PublicProver, GivesAnotherListItsOwnFirstValues) {
  const std::string source = "input a; output x; x = a + 3; expect x > a for a in 0..";
  const auto verdicts = [&](const std::string& first_value) {
    ProofRequest request = patient;
    request.against = FractionList::parse(
        "# input a: 2\n# input k: 5\n# first-value k: " + first_value + "\n# output x: 3\n3/2 3/5");
    return std::pair(prove_source(source, request).verdict,
                     prove_against_source(source, request).verdict);
  };
  EXPECT_EQ(verdicts("3"), std::pair(ProofReport::Verdict::proved, ProofReport::Verdict::proved));
  EXPECT_EQ(verdicts("4"), std::pair(ProofReport::Verdict::failed, ProofReport::Verdict::failed));
}

TEST(PublicProver, StopsOnceItIsInterrupted) {
  const std::atomic<bool> interrupt = true;
  const ProofReport report = prove_claim(FractionList::parse(multiplier), {"2^a * 3^b", "r5 >= 0"},
                                         {.interrupt = &interrupt});
  EXPECT_EQ(report.verdict, ProofReport::Verdict::unknown);
  EXPECT_THAT(report.shown, HasSubstr("interrupted"));
}

TEST(PublicProver, FindsFormulasAndTakesALastWholeNumberForAFraction) {
  EXPECT_EQ(find_formulas(FractionList::parse(multiplier), {"2^a * 3^b"}, patient).text,
            "r5 = a * b\nsteps = 3 * a * b + 2 * a + b\n");
  EXPECT_THAT(find_formulas(FractionList::parse("[1/2, 3]"), {"2^a"}, patient).text,
              HasSubstr("never halts"));
}

TEST(PublicProver, FindsTheSameFormulasWhateverIsClaimed) {
  const FractionList list = FractionList::parse(multiplier);
  for (const char* holds : {"r3 == 0", "r5 =="}) {
    EXPECT_THAT(find_formulas(list, {"2^a * 3^b", holds}, patient).text, HasSubstr("r5 = a * b"));
  }
}

TEST(PublicProver, RefusesATimeoutThatIsNoLengthOfTime) {
  const FractionList list = FractionList::parse(multiplier);
  for (const double seconds : {-1.0, std::nan("")}) {
    EXPECT_THROW(prove_claim(list, {"2^a"}, {.timeout_seconds = seconds}), ProgramError);
    EXPECT_THROW(find_formulas(list, {"2^a"}, {.timeout_seconds = seconds}), ProgramError);
  }
}

TEST(PublicProver, Decides) {
  const RunRequest briefly{.start = "2", .max_steps = "100", .timeout_seconds = 300};
  const DecisionReport endless = decide(FractionList::parse("1/12 75/7 49/33 2/5 77/2"), briefly);
  EXPECT_TRUE(endless.never_halts);
  EXPECT_EQ(endless.run.status, "never-halts");
  EXPECT_THAT(endless.certificate, HasSubstr("\"barriers\""));
  const DecisionReport halting = decide(FractionList::parse("9/2 5/3"), briefly);
  EXPECT_FALSE(halting.never_halts);
  EXPECT_EQ(halting.run.steps, "3");
}

TEST_F(Cli, ProvesAgainstTheSource) {
  expect(
      "echo 'input a; output x; while a { a /= 2; inc x }' >p.minsky; fractran compile p.minsky -o "
      "p.frac",
      0, "");
  expect("fractran prove p.minsky --against-source --json -v --timeout 300", 0,
         "{\"file\":\"p.minsky\",\"status\":\"proved\"}\n", "list.x == x");
  expect_refusal("fractran prove p.frac --against-source", "so it has no source");
  expect_refusal("fractran prove p.minsky --against-source --where 'a > 1'", "about all inputs");
}

TEST_F(Cli, WithoutZ3SaysUnknownOnlyWhereItWouldHaveAsked) {
  const std::string command = "FRACTRAN_Z3=./no-such-library fractran ";
  expect(command + "prove --timeout 300 examples/mul.minsky", 0,
         "examples/mul.minsky: 1 expectation proved at -O0, -O1 and -Os\n");
  const std::string hard =
      "prove --timeout 300 -e 5/2 --start '2^a * 3^b' --claim 'r5 * r5 + b * b >= 2 * a * b'";
  expect("fractran " + hard, 0, "<-e>: proved\n");
  expect(command + hard, 3, "<-e>: unknown\n", "Z3 is not there");
  expect(command + "run -e '1/12 75/7 49/33 2/5 77/2' 2 --max-steps 9 --decide >/dev/null", 3, "",
         "may have missed a proof");
}

}  // namespace
}  // namespace fractran::testing
