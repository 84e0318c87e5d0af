// Every path through a flowchart, against the evaluator.
#include "compiler/sema/evaluator.hpp"
#include "prover/induction/sides.hpp"
#include "tests/prover/proving.hpp"
#include "tests/support/random_loops.hpp"

namespace fractran::testing {
namespace {

using prover::Ending;
using prover::RationalPolynomial;
using prover::SymbolicValues;

// What is printed, and then the outputs or the failure. Nothing if the run takes long.
std::optional<std::string> evaluated(const CheckedProgram& source, const Integer& a,
                                     const Integer& b) {
  StringConsole console;
  try {
    const Values last = Evaluator(console, 20'000).run(source, {a, b, 0, 0});
    return fmt::format("{}x={} y={}", console.printed(), last[2], last[3]);
  } catch (const RunFailure& failure) {
    return console.printed() + failure.diagnostics().front().message;
  } catch (const EvaluationTooLong&) {
    return std::nullopt;
  } catch (const NumberTooLarge&) {
    return std::nullopt;
  }
}

// The same for an ending. After the inputs, the values are those of its exchanges and outputs.
std::string told(const Ending& ending, const std::vector<Integer>& values) {
  std::string text;
  std::size_t next = 2;
  try {
    for (const prover::Exchange& exchange : ending.exchanges) {
      const Integer& value = values[next++];
      text += exchange.command == Command::write_integer ? value.to_string()
                                                         : character_text(value, {});
    }
  } catch (const RunFailure& failure) {
    return text + failure.diagnostics().front().message;
  }
  if (ending.kind == Ending::Kind::never_halts) return "it never halts";
  if (ending.kind == Ending::Kind::fails) return text + ending.failure;
  return fmt::format("{}x={} y={}", text, values[next], values[next + 1]);
}

class ChartCheck {
 public:
  ChartCheck(const CheckedProgram& source, prover::LoopTests tests)
      : source_(source), chart_(prover::chart_of_program(source, tests)) {}

  // Returns how many runs were compared.
  std::size_t on_symbols(int sign_of_b) {
    SymbolicValues slots(chart_.slots.size());
    slots[0] = symbols_.add_unknown();
    slots[1] = symbols_.add_unknown() * sign_of_b;
    std::size_t compared = 0;
    prover::SourceSide side(chart_, {std::vector<bool>(chart_.actions.size())}, reasoner_,
                            symbols_);
    for (const prover::Leg& leg : side.legs({}, slots, {}, {}))
      compared += compare(slots, leg.ending);
    return compared;
  }

  // Every loop is cut, and the run goes on from there.
  std::size_t on_numbers(int a, int b) {
    SymbolicValues slots{a, b};
    slots.resize(chart_.slots.size());
    prover::SourceSide side(chart_, {chart_.is_head}, reasoner_, symbols_);
    prover::Leg leg = side.legs({}, slots, {}, {}).at(0);
    for (int cuts = 0; cuts < 100 && leg.ending.kind == Ending::Kind::reaches_cut; ++cuts) {
      if (std::ranges::any_of(leg.ending.state,
                              [](const auto& value) { return value.constant() > 1'000'000; }))
        return 0;
      const std::vector<prover::Exchange> before = leg.ending.exchanges;
      leg = side.legs(leg.position, leg.ending.state, {}, {}).at(0);
      leg.ending.exchanges.insert(leg.ending.exchanges.begin(), before.begin(), before.end());
    }
    return leg.ending.kind == Ending::Kind::reaches_cut ? 0 : compare(slots, leg.ending);
  }

 private:
  std::size_t compare(const SymbolicValues& first, const Ending& ending) {
    SymbolicValues amounts{first[0], first[1]};
    for (const prover::Exchange& exchange : ending.exchanges) amounts.push_back(exchange.value);
    for (const prover::Slot output : chart_.results) amounts.push_back(ending.state[output]);
    std::size_t compared = 0;
    for (const std::vector<Integer>& values : reasoner_.some_values(ending.facts, amounts, 3, 12)) {
      const std::optional<std::string> wanted = evaluated(source_, values[0], values[1]);
      if (!wanted) continue;
      EXPECT_EQ(told(ending, values), *wanted) << "a=" << values[0] << " b=" << values[1];
      ++compared;
    }
    return compared;
  }

  const CheckedProgram& source_;
  prover::Flowchart chart_;
  Deadline deadline_{Seconds(0.3)};
  prover::Reasoner reasoner_{deadline_};
  prover::Symbols symbols_;
};

std::size_t runs_compared(const std::function<std::size_t()>& check) try {
  return check();
} catch (const prover::GiveUp&) {
  return 0;
} catch (const Abandoned&) {
  return 0;
}

TEST(RandomCharts, MeanWhatTheEvaluatorSays) {
  const WorkClock clock;
  std::size_t on_numbers = 0;
  std::size_t on_symbols = 0;
  const std::vector<std::uint64_t> all = seeds(200);
  for (const std::uint64_t seed : all) {
    Random random(seed);
    const std::string text = random_scalar_source(random);
    SCOPED_TRACE(text);
    CheckedProgram source;
    if (error_of([&] { source = analyse(make_text("p", text)); }) != "no error") continue;
    const int sign = source.interface[1].is_signed && random.chance(50) ? -1 : 1;
    const auto tests = static_cast<prover::LoopTests>(seed % 2);
    for (int input = 0; input < 4; ++input) {
      const int a = random.between(0, 9);
      const int b = sign * random.between(0, 9);
      on_numbers += runs_compared([&] { return ChartCheck(source, tests).on_numbers(a, b); });
    }
    on_symbols += runs_compared([&] { return ChartCheck(source, tests).on_symbols(sign); });
  }
  EXPECT_GT(on_numbers, 5 * all.size());
  EXPECT_GT(on_symbols, 2 * all.size());
}

}  // namespace
}  // namespace fractran::testing
