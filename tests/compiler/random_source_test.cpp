// Compiled fractions against the direct evaluator, on seeded random programs.
#include "tests/support/random_source.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "compiler/ir/verify.hpp"
#include "compiler/lower/lower.hpp"
#include "compiler/sema/evaluator.hpp"
#include "tests/support/planned.hpp"
#include "tests/support/programs.hpp"

namespace fractran::testing {
namespace {

constexpr std::size_t evaluation_budget = 1500;
constexpr int cases_per_program = 4;
constexpr std::size_t usual_states = 56;
constexpr std::size_t typed_states = 1000;

struct Case {
  std::string inputs;
  std::string standard_input;
  // Missing if the run fails.
  std::optional<std::vector<Integer>> values;
  std::string printed;
  std::string failure;
};

// The search takes far longer on a large program, so most are small.
std::string draw_source(Random& random, std::size_t most_states,
                        SourceKind kind = SourceKind::any) {
  while (true) {
    std::string text = random_source(random, kind);
    std::size_t states = 0;
    const std::string error = error_of([&] {
      Plan plan;
      states = lower_program(expand(analyse(make_text("random", text))), plan, true).states.size();
    });
    if (kind == SourceKind::typed && error != "no error") continue;
    // A tower of constant powers is the one way in which any other drawn source can be invalid.
    if (error.find("limit of 2^28 bits") == std::string::npos && states <= most_states) return text;
  }
}

// Inputs on which the program ends soon.
std::vector<Case> make_cases(const CheckedProgram& source, Random& random, std::size_t budget) {
  std::vector<Case> cases;
  for (int i = 0; i < cases_per_program; ++i) {
    std::vector<Integer> values{random.between(0, 6), random.between(0, 4), random.between(0, 1)};
    if (source.interface.front().is_signed) values.front() -= 3;
    Case made{fmt::format("a={} b={} c={}", values[0], values[1], values[2]),
              random.pick({"", "3 0 12 1", "2\n1 x"})};
    // Any further inputs are the elements of an array.
    for (const InterfaceRegister& reg : source.interface) {
      for (std::size_t i = 0; reg.is_input && !reg.shape.empty() && i < element_count(reg.shape);
           ++i)
        made.inputs += fmt::format(" {}={}", element_name(reg.shown_name(), reg.shape, i),
                                   values.emplace_back(random.between(0, 3)));
    }
    values.resize(source.interface_slots());
    StringConsole console(made.standard_input);
    try {
      made.values = Evaluator(console, budget).run(source, values);
    } catch (const RunFailure& failure) {
      made.failure = failure.diagnostics().front().message;
    } catch (const EvaluationTooLong&) {
      continue;
    } catch (const NumberTooLarge&) {
      continue;
    }
    made.printed = console.take_printed();
    cases.push_back(std::move(made));
  }
  return cases;
}

// The search keeps only the choices that pay, so this makes them at random, with any coding.
Program compile_with_random_plan(const CheckedProgram& source, Random& random) {
  const PassObserver verify = [](std::string_view pass, const ir::Program& program) {
    EXPECT_EQ(broken_rule(program), "") << "after " << pass;
  };
  Plan plan;
  ir::Program program;
  for (int round = 0; round < 3; ++round) {
    for (const Choice& choice : std::vector(plan.offered())) {
      if (choice.is_in_lowering() == (round == 1) && random.chance(50))
        plan = plan.with_flipped(choice);
    }
    program = lower_program(expand(source), plan, true);
    simplify(program, verify);
    optimise(program, plan, verify);
  }
  Program list = encoded(std::move(program), static_cast<backend::Coding>(random.between(1, 3)));
  join_signed_labels(list, source);
  return list;
}

void expect_same_behaviour(const CheckedProgram& source, const Program& program,
                           const Case& wanted) {
  SCOPED_TRACE(wanted.inputs + " given '" + wanted.standard_input + "'");
  const Ran ran = run(program, wanted.inputs, {.timeout = Seconds(60)}, wanted.standard_input);
  ASSERT_EQ(ran.status, wanted.values ? Status::halted : Status::failed);
  EXPECT_EQ(ran.printed, wanted.printed);
  if (!wanted.values) {
    EXPECT_EQ(ran.failure.front().message, wanted.failure);
    return;
  }
  Factored clean;
  const std::vector<std::size_t> slots = source.output_slots();
  for (std::size_t i = 0; i < slots.size(); ++i) {
    multiply_by_value(clean, *program.labels_of(Role::output)[i], (*wanted.values)[slots[i]]);
  }
  EXPECT_EQ(ran.number, clean.sorted());
}

void expect_lowest_terms(const Program& program) {
  if (program.dialect == Dialect::plus_plus) return;
  for (const Item& item : program.main().items)
    EXPECT_TRUE(reduce(std::get<Fraction>(item.action)).cancelled.is_one());
}

TEST(RandomSources, EveryLevelAndPlanAgreesWithTheEvaluator) {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(400);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const std::string text = draw_source(random, seed % 32 == 0 ? SIZE_MAX : usual_states);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const CheckedProgram source = analyse(make_text("random", text));
    const std::vector<Case> cases = make_cases(source, random, evaluation_budget);
    compared += cases.empty() ? 0 : 1;

    std::vector<Program> programs;
    for (const Optimisation level : all_levels) programs.push_back(compile(source, level).program);
    EXPECT_LE(programs[2].item_count(), programs[1].item_count());
    programs.push_back(compile_with_random_plan(source, random));
    for (std::size_t i = 0; i < programs.size(); ++i) {
      SCOPED_TRACE(i < all_levels.size() ? level_flag(all_levels[i]) : "a random plan");
      expect_lowest_terms(programs[i]);
      for (const Case& wanted : cases) expect_same_behaviour(source, programs[i], wanted);
    }
    if (HasFailure()) return;
  }
  EXPECT_GE(compared, all_seeds.size() * 9 / 10);
  RecordProperty("programs_compared", static_cast<int>(compared));
}

// These would seldom pass the limit on size above. Without the search, they need none. They are
// slow, so only one seed in `stride` is used.
void compare_without_search(SourceKind kind, std::size_t stride, std::size_t budget) {
  std::size_t compared = 0;
  std::vector<std::uint64_t> all_seeds = seeds(400);
  std::erase_if(all_seeds, [&](std::uint64_t seed) { return seed % stride != 0; });
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const std::string text =
        draw_source(random, kind == SourceKind::typed ? typed_states : SIZE_MAX, kind);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    const CheckedProgram source = analyse(make_text("random", text));
    const std::vector<Case> cases = make_cases(source, random, budget);
    compared += cases.empty() ? 0 : 1;
    for (const Program& program :
         {compile_with_statements(source), compile_with_random_plan(source, random)}) {
      for (const Case& wanted : cases) expect_same_behaviour(source, program, wanted);
    }
    if (::testing::Test::HasFailure()) return;
  }
  EXPECT_GE(compared, all_seeds.size() * 3 / 4);
}

TEST(RandomSources, RecursiveOnesAgreeWithTheEvaluator) {
  compare_without_search(SourceKind::recursive, 3, evaluation_budget);
}

TEST(RandomSources, BulkyOnesAgreeWithTheEvaluator) {
  compare_without_search(SourceKind::bulky, 20, 20 * evaluation_budget);
}

TEST(RandomSources, TypedOnesAgreeWithTheEvaluator) {
  compare_without_search(SourceKind::typed, 20, 4 * evaluation_budget);
}

// All that a run does, as text. A signed output is given as its two parts, whichever tree it is.
std::string behaviour_of(const CheckedProgram& program, const std::vector<int>& inputs,
                         std::size_t budget) {
  std::vector<Integer> values(inputs.begin(), inputs.end());
  if (!program.interface.front().is_signed) {
    values.front() = monus(0, inputs.front());
    values.insert(values.begin(), monus(inputs.front(), 0));
  }
  values.resize(program.interface_slots());
  StringConsole console("1 0 2 1");
  std::string ending;
  try {
    values = Evaluator(console, budget).run(program, values);
    for (const ast::VariableId id : program.outputs) {
      const Integer& value = values[program.slot_of(id)];
      ending += program.interface[id].is_signed
                    ? fmt::format(" {} {}", monus(value, 0), monus(0, value))
                    : fmt::format(" {}", value);
    }
  } catch (const RunFailure& failure) {
    const Diagnostic& cause = failure.diagnostics().front();
    ending = fmt::format(" line {}: {}", cause.place.value_or(ShownPlace()).line, cause.message);
  }
  return console.take_printed() + ending;
}

// No fractions are run, so this can try many more.
TEST(RandomSources, TypedOnesDoWhatTheirCoreDoes) {
  constexpr std::size_t budget = 5000;
  std::size_t halted = 0;
  const std::vector<std::uint64_t> all_seeds = seeds(1500);
  for (const std::uint64_t seed : all_seeds) {
    Random random(seed);
    const std::string text = random_source(random, SourceKind::typed);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    std::optional<CheckedProgram> source;
    error_of(
        [&] { source = analyse(make_text("random", text), {.traps_underflow = seed % 8 == 0}); });
    if (!source) continue;
    const CoreProgram core = expand(*source);
    for (int i = 0; i < cases_per_program; ++i) {
      const std::vector<int> inputs{random.between(-4, 4), random.between(0, 4),
                                    random.between(0, 1)};
      std::string wanted;
      try {
        wanted = behaviour_of(*source, inputs, budget);
      } catch (const EvaluationTooLong&) {
        continue;
      }
      halted += wanted.find(" line ") == std::string::npos ? 1 : 0;
      // The core cancels the parts of a number one by one.
      try {
        ASSERT_EQ(behaviour_of(core, inputs, 100 * budget), wanted)
            << fmt::format("{}", fmt::join(inputs, " "));
      } catch (const EvaluationTooLong&) {
        --halted;
      }
    }
  }
  EXPECT_GE(halted, all_seeds.size() * 3 / 4);
  RecordProperty("runs_that_halted", static_cast<int>(halted));
}

TEST(RandomSources, PastTheLimitOnInstructionsTheyAreRefusedAtAPlace) {
  std::size_t refused = 0;
  for (const std::uint64_t seed : seeds(100)) {
    Random random(seed);
    CheckedProgram source =
        analyse(make_text("random", draw_source(random, SIZE_MAX, SourceKind::recursive)));
    source.instruction_limit = static_cast<std::size_t>(random.between(1, 100));
    const std::string error = error_of([&] { compile(source, Optimisation::none); });
    if (error == "no error") continue;
    EXPECT_THAT(error,
                ::testing::ContainsRegex("^[^ ]+:[0-9]+:[0-9]+: error: .*more than the limit of"));
    ++refused;
  }
  EXPECT_GT(refused, 0);
}

}  // namespace
}  // namespace fractran::testing
