// The stepper against a record of the same run, made one step at a time on one integer.
#include "fractran/stepper.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "fractran/compiler.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_list.hpp"

namespace fractran::testing {
namespace {

constexpr std::size_t recorded_steps = 400;
constexpr double ample_seconds = 600;

struct Record {
  Record(const std::string& text, const std::string& start) {
    const Program program = list(text);
    numbers.push_back(factored(start).value());
    while (fired.size() < recorded_steps) {
      const std::size_t before = fired.size();
      for (std::size_t item = 0; item < program.item_count() && fired.size() == before; ++item) {
        const auto& fraction = std::get<Fraction>(program.main().items[item].action);
        const Integer product = numbers.back() * fraction.numerator.value();
        if (!(product % fraction.denominator.value()).is_zero()) continue;
        numbers.push_back(product / fraction.denominator.value());
        fired.push_back(item);
      }
      if (fired.size() == before) break;
    }
  }

  // N after each number of steps, and the fraction that fires there.
  std::vector<Integer> numbers;
  std::vector<std::size_t> fired;
};

std::size_t steps_of(const Stepper& stepper) { return std::stoul(stepper.look().steps); }

void expect_on_record(const Stepper& stepper, const Record& record, std::size_t step) {
  const Snapshot snapshot = stepper.look();
  ASSERT_EQ(snapshot.steps, std::to_string(step));
  Factored shown;
  for (const auto& factor : snapshot.factors)
    shown.multiply(number(factor.base), number(factor.exponent));
  EXPECT_EQ(shown.value(), record.numbers[step]);
  if (step < record.fired.size()) {
    EXPECT_EQ(snapshot.next_fraction, record.fired[step]);
    EXPECT_EQ(snapshot.passed_over.size(), record.fired[step]);
  } else if (step < recorded_steps) {
    EXPECT_EQ(snapshot.status, "halted");
  }
}

// Returns the step at which the stepper now has to be.
std::size_t move_at_random(Stepper& stepper, const Record& record, Random& random) {
  const std::size_t from = steps_of(stepper);
  const std::size_t last = record.fired.size();
  const auto any_step = static_cast<std::size_t>(random.between(0, static_cast<int>(last)));
  const int move = random.between(0, 4);
  if (move == 0 && from < last) {
    stepper.advance(Stride::fraction, ample_seconds);
    return from + 1;
  }
  if (move == 1) {
    stepper.retreat(Stride::fraction);
    return from - (from > 0 ? 1 : 0);
  }
  if (move == 2) {
    stepper = Stepper(stepper);
    return from;
  }
  if (move == 3 && from < any_step && any_step < last) {
    EXPECT_TRUE(stepper.resume({.fractions = {record.fired[any_step]}}, ample_seconds));
    std::size_t first = from + 1;
    while (record.fired[first] != record.fired[any_step]) ++first;
    return first;
  }
  stepper.go_to(std::to_string(any_step));
  return any_step;
}

TEST(Stepper, RandomMovesStayOnTheRun) {
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const bool has_states = seed % 2 == 0;
    const std::string text = has_states ? random_state_machine(random) : random_list(random);
    const std::string start = random_start(random, {"0", "3", "40"}, 5) + (has_states ? "*17" : "");
    SCOPED_TRACE(fmt::format("seed {}: {} from {}", seed, text, start));
    const Record record(text, start);
    Stepper stepper(FractionList::parse(text), {.start = start});
    stepper.go_to("0");
    for (int move = 0; move < 12 && !HasFailure(); ++move)
      expect_on_record(stepper, record, move_at_random(stepper, record, random));
    if (HasFailure()) return;
  }
}

TEST(Stepper, ALoopIsOneStrideEitherWay) {
  Stepper stepper(FractionList::parse("5/2 7/3"), {.start = "2^(10^30) * 3^4"});
  const std::string first_loop = "1" + std::string(30, '0');
  stepper.advance(Stride::loop, ample_seconds);
  EXPECT_EQ(stepper.look().steps, first_loop);
  EXPECT_THAT(stepper.look().passed_over, ::testing::ElementsAre("needs r2 >= 1"));
  stepper.advance(Stride::loop, ample_seconds);
  EXPECT_EQ(stepper.look().status, "halted");
  stepper.retreat(Stride::loop);
  EXPECT_EQ(stepper.look().steps, first_loop);
  stepper.retreat(Stride::loop);
  EXPECT_EQ(stepper.look().steps, "0");
}

std::string place_of(const Stepper& stepper) {
  const Snapshot snapshot = stepper.look();
  std::string text = std::to_string(snapshot.line) + ':';
  for (const auto& [name, value] : snapshot.variables) text += fmt::format(" {}={}", name, value);
  return text;
}

TEST(Stepper, LinesShowWholeVariablesForwardsAndBack) {
  const FractionList program = compile_source(
      "input a\noutput s\nfor i in 1..2 {\n  s += a * i\n}\ninc s\n", Optimisation::none);
  Stepper stepper(program, {.inputs = {{"a", "10^20"}}});
  const std::string a = "1" + std::string(20, '0');
  const std::string thrice = "3" + a.substr(1);
  const std::vector<std::string> places{"3: a=" + a + " s=0", "4: a=" + a + " s=0 i=1",
                                        "4: a=" + a + " s=" + a + " i=2",
                                        "6: a=" + a + " s=" + thrice};
  for (const std::string& place : places) {
    EXPECT_EQ(place_of(stepper), place);
    stepper.advance(Stride::line, ample_seconds);
  }
  EXPECT_EQ(stepper.look().status, "halted");
  for (auto place = places.rbegin(); place != places.rend(); ++place) {
    stepper.retreat(Stride::line);
    EXPECT_EQ(place_of(stepper), *place);
  }
  for (const std::string& place : {places[1], places[2]}) {
    EXPECT_TRUE(stepper.resume({.lines = {4}}, ample_seconds));
    EXPECT_EQ(place_of(stepper), place);
  }
}

TEST(Stepper, GoingBackTakesBackWhatWasReadAndPrinted) {
  Stepper stepper(
      compile_source("reg n\nread n\nprint n\nread n\nprint n + 1\n", Optimisation::none),
      {.standard_input = "4 6"});
  EXPECT_TRUE(stepper.resume({}, ample_seconds));
  EXPECT_EQ(stepper.look().printed, "4\n7\n");
  stepper.retreat(Stride::line);
  EXPECT_EQ(stepper.look().printed, "4\n");
  EXPECT_EQ(place_of(stepper), "5: n=6");
}

TEST(Stepper, AFailureAndAnEndlessRunAreStatuses) {
  Stepper failing(compile_source("input a\noutput x\nx = 1 / a"), {});
  EXPECT_TRUE(failing.resume({}, ample_seconds));
  EXPECT_EQ(failing.look().status, "error");
  EXPECT_EQ(failing.look().failure.at(0).line, 3U);

  Stepper endless(FractionList::parse("3/2 4/3"), {.start = "2"});
  EXPECT_TRUE(endless.resume({}, ample_seconds));
  EXPECT_EQ(endless.look().status, "never-halts");
  endless.go_to("10^40");
  EXPECT_EQ(endless.look().steps, "1" + std::string(40, '0'));
}

// The state and the tape at each stride of a line, to the halt.
std::vector<std::string> tapes_of(const std::string& machine, const MachineSettings& settings) {
  Stepper stepper(load_program(machine, "m.tm", Optimisation::none, settings), {});
  std::vector<std::string> seen;
  for (bool is_running = true; is_running; stepper.advance(Stride::line, ample_seconds)) {
    const Snapshot snapshot = stepper.look();
    is_running = snapshot.status == "running";
    if (!snapshot.tape) continue;
    std::vector<std::string> cells = snapshot.tape->cells;
    cells.at(snapshot.tape->head) = '[' + cells.at(snapshot.tape->head) + ']';
    const std::string shown = fmt::format("{} {}", snapshot.tape->state, fmt::join(cells, ""));
    // A halt for want of a rule is no step.
    if (is_running || seen.back() != shown) seen.push_back(shown);
  }
  return seen;
}

TEST(Stepper, ShowsTheTapeAtEachStepOfAMachine) {
  using ::testing::ElementsAre;
  EXPECT_THAT(tapes_of("1RB1LB_1LA1RZ", {}), ElementsAre("A [0]", "B 1[0]", "A [1]1", "B [0]11",
                                                         "A [0]111", "B 1[1]11", "Z 11[1]1"));
  EXPECT_THAT(tapes_of("go é → R go\ngo _ ! R done", {.tape = "éé"}),
              ElementsAre("go [é]é", "go →[é]", "go →→[_]", "done →→![_]"));
  EXPECT_THAT(tapes_of("go 1 _ R go", {.tape = "1x"}), ElementsAre("go [1]x", "go [x]"));
}

TEST(Stepper, ShowsNoTapeThatItCannotKnow) {
  Stepper stepper(load_program("1RB1LB_1LA1RZ", "m.tm", Optimisation::none), {});
  stepper.advance(Stride::line, ample_seconds);
  ASSERT_TRUE(stepper.look().tape);
  stepper.retreat(Stride::fraction);
  EXPECT_FALSE(stepper.look().tape);
  ASSERT_TRUE(stepper.resume({}, ample_seconds));
  EXPECT_FALSE(stepper.look().tape);
  EXPECT_FALSE(Stepper(load_program("1RB1LB_1LA1RZ", "m.tm"), {}).look().tape);
}

}  // namespace
}  // namespace fractran::testing
