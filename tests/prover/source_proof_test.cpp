// Lists against their sources and against each other, and that nothing is proved which differs
// late.
#include "prover/claims/source_proof.hpp"

#include "compiler/check/comparison.hpp"
#include "compiler/check/sample.hpp"
#include "compiler/loading.hpp"
#include "tests/prover/proving.hpp"
#include "tests/support/random_loops.hpp"

namespace fractran::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

// What the manual lists as not proved.
const std::set<std::string> unproved_examples{"ackermann", "brainfuck", "hanoi", "life", "pi",
                                              "queens",    "rule110",   "sort",  "bb2x4"};

// They have no inputs, but may read or print for ever.
const std::set<std::string> endless_examples{"calculator.minsky", "cat.minsky", "primes.minsky"};

std::vector<std::filesystem::path> example_sources() {
  std::vector<std::filesystem::path> files;
  for (const auto& file : std::filesystem::recursive_directory_iterator(project_path("examples"))) {
    const Language language = language_of(file.path());
    if (file.path().extension() == ".minsky" || language == Language::rm ||
        language == Language::tm)
      files.push_back(std::filesystem::relative(file.path(), project_path("examples")));
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::string> proved_sources() {
  std::vector<std::string> names;
  for (const std::filesystem::path& file : example_sources()) {
    if (!unproved_examples.contains(file.stem())) names.push_back(file);
  }
  return names;
}

CheckedProgram example_source(const std::string& name) {
  const std::filesystem::path file = project_path("examples/" + name);
  return checked_text(read_text_file(file)->text(), file);
}

// A list from elsewhere, which need not halt clean.
Proof proof_of_rival(const CheckedProgram& source, Program rival,
                     const prover::ProofOptions& options) {
  return prover::prove_against_source(
      Trial{source, {}, Subject{std::move(rival), "other", {}, false}}, options);
}

// Primes that no example has.
const Factored clock_prime(1'000'003);
const Factored spin_prime(1'000'033);

void put_first(Program& program, const Factored& numerator, const Factored& denominator) {
  program.main().items.insert(program.main().items.begin(), {Fraction{numerator, denominator}, {}});
}

// Once `trigger` divides N, the list does nothing else for ever.
Program spinning_at(Program program, const Factored& trigger) {
  put_first(program, spin_prime, trigger);
  put_first(program, trigger, spin_prime);
  return program;
}

std::vector<Program> late_mutants_of(const Program& program) {
  Program timed = program;
  for (Item& item : timed.main().items) std::get<Fraction>(item.action).numerator *= clock_prime;
  std::vector<Program> mutants{spinning_at(timed, clock_prime.raised_to(50'000))};
  const std::vector<const Label*> inputs = program.labels_of(Role::input);
  if (inputs.empty()) return mutants;
  const Factored far_out = Factored(inputs.front()->prime).raised_to(1'000'000'007);
  mutants.push_back(spinning_at(program, far_out));
  put_first(mutants.emplace_back(program), spin_prime, far_out);
  return mutants;
}

class ProvedExample : public ::testing::TestWithParam<std::string> {};

TEST_P(ProvedExample, IsItsSourceAndNoLateMutantIs) {
  const WorkClock clock;
  const CheckedProgram source = example_source(GetParam());
  const Trial trial = trial_of(source);
  EXPECT_EQ(render(prover::prove_against_source(trial, {.timeout = Seconds(300)}).reasons), "");
  const auto is_open = [](const InterfaceRegister& reg) { return reg.is_input && !reg.is_bit; };
  const bool has_long_runs =
      std::ranges::any_of(source.interface, is_open) || endless_examples.contains(GetParam());
  if (!has_long_runs) return;
  const auto verdict = [&](const Program& rival, Seconds timeout) {
    return proof_of_rival(source, rival, {.timeout = timeout, .may_run_cases = false}).verdict;
  };
  const Program& list = trial.subjects.at(1).program;
  const Seconds work =
      twice_the_work_of([&] { EXPECT_EQ(verdict(list, Seconds(300)), Verdict::proved); });
  for (const Program& mutant : late_mutants_of(list))
    EXPECT_NE(verdict(mutant, work), Verdict::proved);
}

INSTANTIATE_TEST_SUITE_P(SourceProofs, ProvedExample, ::testing::ValuesIn(proved_sources()),
                         [](const auto& test) {
                           return std::filesystem::path(test.param).stem().string() + '_' +
                                  std::to_string(test.index);
                         });

TEST(SourceProofs, AreAsManyAsTheManualSays) {
  EXPECT_THAT(std::string(read_text_file(project_path("docs/proofs.md"))->text()),
              HasSubstr(fmt::format("{} of the {} sources", proved_sources().size(),
                                    example_sources().size())));
}

Proof proof_against(const std::string& text, const std::string& other,
                    const prover::ProofOptions& options = symbols_only) {
  const std::string ports = "use math\ninput a, b\noutput x\n";
  const CheckedProgram source = analyse(make_text("p", ports + text));
  const Trial trial{source, {{compiled(ports + other, Optimisation::size), "other"}}};
  return prover::prove_against_source(trial, options);
}

TEST(SourceProofs, HoldForOtherLoops) {
  const WorkClock clock;
  for (const char* text :
       {"while a > 0 { x += a % 10; a /= 10 }", "while a { x += a % b; a /= 3 }", "x = a ^ b",
        "for i in a..b step 3 { x = 2 * x + i }", "loop { a = 3 * a + 1; inc x }",
        "x = gcd(a, b) + gcd(a + 1, b) + gcd(a, b + 1)",
        "loop { read a; if a == 0 { break }; x += a }",
        "reg s: int = a; repeat b { s = 1 - 2 * s; print s }"})
    EXPECT_EQ(render(proof_against(text, text).reasons), "") << text;
}

TEST(SourceProofs, SeeEveryKindOfDifference) {
  const WorkClock clock;
  const auto loop = [](const std::string& step) {
    return "while a { a /= 2; inc x; " + step + " }";
  };
  for (const auto& [ours, theirs] : std::vector<std::pair<std::string, std::string>>{
           {"if x == 5000 { inc x }", ""},
           {"", "if x == 5000 { halt }"},
           {"assert x != 5000", ""},
           {"assert x != 5000", "b = 1 / (5000 - x)"},
           {"print x", "print x + x / 5000"},
           {"print x", "if x != 5000 { print x }"},
           {"write x + 65", "if x < 5000 { write x + 65 } else { putc x + 65 }"},
           {"read b; print b", "if x < 5000 { read b } else { getc b }; print b"},
           {"read b; print b", "if x != 5000 { read b }; print b"},
           {"", "while x > 5000 { inc b }"}}) {
    const std::string text = loop(ours);
    const Seconds work = twice_the_work_of(
        [&] { EXPECT_EQ(proof_against(text, text).verdict, Verdict::proved) << text; });
    EXPECT_NE(proof_against(text, loop(theirs), {.timeout = work, .may_run_cases = false}).verdict,
              Verdict::proved)
        << ours << theirs;
  }
}

TEST(SourceProofs, GiveACounterexampleThatARunConfirms) {
  const WorkClock clock;
  const prover::ProofOptions options{.timeout = Seconds(300)};
  EXPECT_EQ(counterexample_of(proof_against("x = a", "x = a + (a == 10^9 + 7)", options)),
            "a=1000000007 b=0");
  EXPECT_EQ(counterexample_of(proof_against("x = 2 ^ a", "x = a + 1", options)), "a=2 b=0");
}

// With nothing to read, such a program ends at once, and has no other case that could be run.
TEST(SourceProofs, TakeNoRunForAProofIfItReads) {
  const CheckedProgram source = analyse(make_text("p", "reg v[2]; read v[0]; print v[0]"));
  const Proof proof =
      proof_of_rival(source, compiled("reg v; read v; print v % 1000"), {.timeout = Seconds(300)});
  EXPECT_THAT(render(proof.reasons), HasSubstr("uses an array"));
  const CheckedProgram silent = analyse(make_text("p", "input a: bit; output c; c = a"));
  for (const char* command : {"read", "getc"}) {
    const Program reader =
        compiled(fmt::format("input a: bit; output c; reg x; {} x; c = a + x / 1000", command));
    EXPECT_NE(proof_of_rival(silent, reader, {.timeout = Seconds(300)}).verdict, Verdict::proved);
  }
}

// The only place to cut it is between the test of the divisor and the division.
TEST(SourceProofs, SurviveACutAnywhere) {
  const WorkClock clock;
  const std::string ports = "input z, a, b; output x\n";
  const CheckedProgram source =
      analyse(make_text("p", ports + "if z < 100 { halt }; loop { a *= 2; x = 1 / b }"));
  EXPECT_NE(proof_of_rival(source, compiled(ports + "assert z < 100"), symbols_only).verdict,
            Verdict::proved);
}

TEST(SourceProofs, TwoListsHaveToReadAndPrintAlike) {
  const auto verdict = [](const std::string& ours, const std::string& theirs) {
    const auto list_of = [](const std::string& text) {
      return compile_source("input a: bit; output c; c = a; " + text);
    };
    return prove_claim(list_of(ours), {}, {.against = list_of(theirs), .timeout_seconds = 300})
        .verdict;
  };
  EXPECT_EQ(verdict("print a + 1", "write a + 1; print"), Verdict::proved);
  EXPECT_NE(verdict("print a + 1", "print a + 2"), Verdict::proved);
  EXPECT_NE(verdict("", "print 1"), Verdict::proved);
  EXPECT_NE(verdict("", "reg x; read x; c += x"), Verdict::proved);
}

TEST(SourceProofs, SayWhatIsOutOfReach) {
  const WorkClock clock;
  const auto reason = [](const std::string& text, const std::string& other) {
    return render(proof_against(text, other).reasons);
  };
  EXPECT_THAT(reason("x = a & b", "x = 0"), HasSubstr("line 4 of p works on bits"));
  EXPECT_THAT(reason("proc down(n) { if take n { down(n) } }\ndown(a)", "x = 0"),
              HasSubstr("line 5 of p recurses"));
  EXPECT_THAT(reason("x = 1\nrepeat 7 * a { x *= 2 }", "x = 1; repeat a { x *= 128 }"),
              AllOf(HasSubstr("(line 4) has no closed form"), HasSubstr("in step")));
}

TEST(SourceProofs, TwoListsGoInStep) {
  const WorkClock clock;
  const auto summary = [](const std::string& ours, const std::string& theirs,
                          const Claim& claim = {}) {
    const auto list_of = [](const std::string& step, Optimisation level) {
      return compile_source(
          "input a; output x; while a > 1 { a = 3 * a + 1 if a % 2 else a / 2; inc x; " + step +
              " }",
          level);
    };
    return prove_claim(list_of(ours, Optimisation::none), claim,
                       {.against = list_of(theirs, Optimisation::size), .timeout_seconds = 1})
        .summary;
  };
  EXPECT_THAT(summary("", ""),
              AllOf(HasSubstr("proved"), HasSubstr("each halts if the other does")));
  EXPECT_EQ(summary("", "if x == 5000 { inc x }"), "unknown");
  EXPECT_EQ(summary("", "", {.holds = "x >= 0"}), "unknown");
}

TEST(RandomLoops, AreProvedToBeAListOnlyIfRunsAgree) {
  std::size_t proved = 0;
  std::size_t different = 0;
  const std::vector<std::uint64_t> all = seeds(40);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    const std::string loop = "input a, b; output x, y\n" + random_loop(random);
    const std::string other = seed % 2 == 0 ? loop : slightly_changed(loop, random);
    const CheckedProgram source = analyse(make_text("p", loop));
    const WorkClock clock;
    const Trial trial{source, {{compiled(other, all_levels.at(seed % 3)), "other"}}};
    const bool differs =
        std::ranges::any_of(smallest_inputs(source, 200), [&](const Values& values) {
          return compare_with_source(trial, {values}, Seconds(10)).verdict ==
                 Comparison::Verdict::different;
        });
    const Verdict verdict =
        prover::prove_against_source(trial, {.timeout = Seconds(2), .may_run_cases = false})
            .verdict;
    EXPECT_FALSE(differs && verdict == Verdict::proved) << loop << '\n' << other;
    proved += verdict == Verdict::proved ? 1 : 0;
    different += differs ? 1 : 0;
  }
  EXPECT_GT(proved, all.size() / 3);
  EXPECT_GT(different, all.size() / 4);
}

}  // namespace
}  // namespace fractran::testing
