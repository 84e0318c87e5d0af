#include "tests/bench/walks.hpp"

#include <benchmark/benchmark.h>

#include <random>

#include "prover/walk/moves.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/vector_lists.hpp"

namespace fractran::testing {
namespace {

using prover::Example;
using prover::VectorList;

constexpr double temperature = 1.6;
constexpr Seconds time_of_each{1.5};
constexpr std::int64_t largest = 4;

struct Subject {
  VectorList list;
  std::vector<Example> examples;
};

// The -Os list with a spare register, and some forty small inputs.
Subject subject_of(const std::string& source) {
  const Program program = compiled(source, Optimisation::size);
  const Anatomy anatomy(program);
  const std::size_t inputs = program.labels_of(Role::input).size();
  const std::size_t kept = inputs + program.labels_of(Role::output).size();
  const VectorList list = prover::vector_list_of(anatomy, program.main().start.value());
  Subject subject{reordered(without_failures(list), prover::with_the_others({}, list.width() + 1))};
  for (const prover::Vector& input : points_of(orthant(inputs, kept), inputs == 1 ? 35 : 6)) {
    prover::Vector state = first_states(subject.list, {input}).base;
    std::int64_t steps = 0;
    while (steps <= 3000 && take_step(subject.list, state)) ++steps;
    if (steps <= 3000)
      subject.examples.push_back({input, prover::slice(state, 0, kept), true, steps});
  }
  std::ranges::stable_sort(subject.examples, {}, &Example::steps);
  return subject;
}

class PlainWalk {
 public:
  explicit PlainWalk(const Subject& subject)
      : mover_(subject.list.width()), width_(subject.list.width()) {
    now_.assign(subject.list);
    now_cost_ = cost(now_);
    for (const Example& example : subject.examples) {
      Case& each = cases_.emplace_back();
      prover::load(each.input, example.input);
      prover::load(each.last, example.results);
      each.limit = 6 * static_cast<std::size_t>(example.steps) + 30;
    }
  }

#ifdef __x86_64__
  [[gnu::flatten, gnu::target("avx2")]]
#endif
  std::size_t
  go(std::size_t candidates) {
    for (std::size_t i = 0; i < candidates; ++i) try_candidate();
    return candidates;
  }

 private:
  using List = prover::LaneList<16>;
  struct alignas(prover::row_alignment) Case {
    List::Row input;
    List::Row last;
    std::size_t limit;
  };

  void try_candidate() {
    next_.assign(now_);
    const prover::Moves moves{prover::Dice::Throw(generator_())};
    for (std::size_t i = 0; i < moves.count; ++i)
      mover_.move(next_, moves.kinds[i], prover::Dice::Throw(generator_()));
    const double next_cost = cost(next_);
    const double slack = slack_(generator_) * temperature * prover::cost_of_fraction / 3;
    if (next_cost > now_cost_ + slack || next_.equals(now_)) return;
    for (const Case& each : cases_) {
      List::Row state = each.input + next_.rows[0];
      if (next_.run(state, each.limit) > each.limit || prover::has_nonzero(state - each.last))
        return;
    }
    now_.assign(next_);
    now_cost_ = next_cost;
  }

  double cost(const List& list) const {
    double sum = prover::cost_of_fraction * static_cast<double>(list.size);
    for (std::size_t row = 0; row <= list.size; ++row) {
      for (std::size_t lane = 0; lane < width_; ++lane) {
        const int entry = static_cast<std::int16_t>(list.rows[row][lane]);
        if (std::abs(entry) > largest || (row == 0 && entry < 0)) return HUGE_VAL;
        if (row == 0) sum += prover::cost_of_unit_in_start * entry;
        if (row > 0 && entry != 0)
          sum += prover::cost_of_factor + prover::cost_of_unit * std::abs(entry);
      }
    }
    return sum;
  }

  List now_;
  List next_;
  prover::Mover<16> mover_;
  std::size_t width_;
  double now_cost_ = 0;
  std::vector<Case> cases_;
  std::mt19937_64 generator_;
  std::exponential_distribution<double> slack_;
};

double candidates_per_second(const std::function<std::size_t()>& slice) {
  const Deadline deadline(time_of_each);
  std::size_t candidates = 0;
  while (!deadline.has_passed()) candidates += slice();
  return static_cast<double>(candidates) / deadline.elapsed().count();
}

void measure_walk(benchmark::State& state, const std::string& source,
                  prover::InstructionSet instructions) {
  const Subject subject = subject_of(source);
  const auto walk = prover::Walk::from(subject.list, subject.examples,
                                       {.largest_exponent = largest, .instructions = instructions});
  walk->set_temperature(temperature);
  double rate = 0;
  for ([[maybe_unused]] const auto iteration : state)
    rate = candidates_per_second([&] { return walk->go(100'000); });
  state.counters["candidates"] = rate;
#ifdef __x86_64__
  // The plain walk is built for AVX2.
  if (prover::instruction_sets().size() == 1) return;
#endif
  const auto plain = std::make_unique<PlainWalk>(subject);
  state.counters["x_plain"] = rate / candidates_per_second([&] { return plain->go(1000); });
}

}  // namespace

void register_walks() {
  const std::vector<std::pair<std::string, std::string>> sources{
      {"multiplier", "input a, b; output x; x = a * b"},
      {"remainder", "input a, b; output x; x = a % b"},
      {"logarithm", "input a; output x; while a > 1 { a /= 2; inc x }"},
      {"is_a_square", "use math; input a; output x; x = isqrt(a) ^ 2 == a"},
      {"collatz", "input a; output x; while a > 1 { a = 3 * a + 1 if a % 2 else a / 2; inc x }"}};
  constexpr std::array names{"portable", "avx2", "avx512"};
  for (const auto& [name, source] : sources) {
    for (const prover::InstructionSet instructions : prover::instruction_sets()) {
      const std::string row =
          fmt::format("walk/{}/{}", name, names[static_cast<std::size_t>(instructions)]);
      benchmark::RegisterBenchmark(row.c_str(), measure_walk, source, instructions)
          ->Iterations(1)
          ->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace fractran::testing
