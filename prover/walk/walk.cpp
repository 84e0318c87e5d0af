#include "prover/walk/walk.hpp"

#include <cmath>

#include "prover/walk/moves.hpp"
#include "runtime/assert.hpp"

namespace fractran::prover {
namespace {

// A candidate may take so many times the steps of the original, or of the walk's first list.
constexpr std::size_t slowdown_from_original = 6;
constexpr std::size_t slowdown_from_first = 4;
constexpr std::size_t further_steps = 30;
// Most wrong candidates never halt, so a guard soon gives up on one that is slower than the present
// list: at one and a half times its steps, and these.
constexpr std::size_t further_steps_at_guard = 3;
// More would mostly be fractions that never apply, on which moves are wasted.
constexpr std::size_t most_spare_fractions = 2;
// So many candidates in a row get the same kinds of moves, which the processor then predicts.
constexpr std::size_t candidates_in_burst = 24;
// Making and weighing a candidate takes about as long as so many steps.
constexpr std::size_t work_of_candidate = 10;
// Audits that keep passing get rarer, until the walk does so many times their work between two.
constexpr std::size_t most_work_between_audits = 16;
// The rise in cost that has a chance of 1 in e, at a temperature of 1.
constexpr double usual_slack = cost_of_fraction / 3.0;

template <std::size_t lanes>
class LaneWalk final : public Walk {
 public:
  LaneWalk(const VectorList& list, std::span<const Example> examples, const WalkOptions& options)
      : mover_(list.width()), width_(list.width()), options_(options), dice_(options.seed) {
    now_.assign(list);
    now_cost_ = best_cost_ = cost_of(list);
    for (List* copy : {&best_, &audited_, &home_}) copy->assign(now_);
    for (const Example& example : examples) add_test(example);
    std::ranges::stable_sort(order_, {}, [&](std::size_t test) { return tests_[test].limit; });
  }

  void set_temperature(double temperature) override {
    for (std::size_t i = 0; i < slacks_.size(); ++i) {
      const double chance = (static_cast<double>(i) + 0.5) / static_cast<double>(slacks_.size());
      slacks_[i] = static_cast<int>(-std::log(chance) * temperature * usual_slack);
    }
  }

  std::size_t go(std::size_t work) override {
#ifdef __x86_64__
    if (options_.instructions == InstructionSet::avx512) return go_with_avx512(work);
    if (options_.instructions == InstructionSet::avx2) return go_with_avx2(work);
#endif
    return go_portably(work);
  }

  void go_back() override {
    take(home_);
    if (audit()) return;
    home_.assign(best_);
    audited_.assign(best_);
    take(best_);
  }

  VectorList best() const override { return best_.unpacked(width_); }
  std::size_t best_size() const override { return best_.size; }

 private:
  using List = LaneList<lanes>;
  using Row = typename List::Row;

  struct alignas(row_alignment) Test {
    Row input;
    Row last;
    // All bits are set in the lanes that are compared.
    Row compared;
    std::size_t limit;
    // Those of the last run, and how many a candidate gets while this is a guard.
    std::size_t steps;
    std::size_t patience;
    // Of late, as a guard.
    std::size_t catches;
    std::size_t steps_spent;
  };

  void add_test(const Example& example) {
    Test test{};
    load(test.input, example.input);
    load(test.last, example.results);
    load(test.compared, Vector(example.is_clean ? lanes : example.results.size(), -1));
    test.limit = static_cast<std::size_t>(example.steps) * slowdown_from_original + further_steps;
    if (!passes(now_, test, test.limit)) return;
    test.limit = std::min(test.limit, test.steps * slowdown_from_first + further_steps);
    order_.push_back(tests_.size());
    tests_.push_back(test);
  }

  [[gnu::flatten]] std::size_t go_portably(std::size_t work) { return walk(work); }
#ifdef __x86_64__
  [[gnu::flatten, gnu::target("avx2")]] std::size_t go_with_avx2(std::size_t work) {
    return walk(work);
  }
  [[gnu::flatten, gnu::target("avx512bw,avx512vl")]] std::size_t go_with_avx512(std::size_t work) {
    return walk(work);
  }
#endif

  std::size_t walk(std::size_t work) {
    const std::size_t size_before = best_.size;
    std::size_t candidates = 0;
    for (const std::size_t end = work_ + work; work_ < end && best_.size == size_before;) {
      const Moves moves(dice_.next());
      for (std::size_t i = 0; i < candidates_in_burst; ++i) try_candidate(moves);
      candidates += candidates_in_burst;
    }
    return candidates;
  }

  void try_candidate(const Moves& moves) {
    work_ += work_of_candidate;
    next_.assign(now_);
    for (std::size_t i = 0; i < moves.count; ++i) mover_.move(next_, moves.kinds[i], dice_.next());
    if (next_.size > best_.size + most_spare_fractions) return;
    const int cost = next_.cost(largest());
    if (cost > now_cost_ + slacks_[dice_.next().below(slacks_.size())]) return;
    if (cost == now_cost_ && next_.equals(now_)) return;
    if (options_.keeps_start && has_nonzero(next_.rows[0] - now_.rows[0])) return;
    if (passes_guards()) accept(cost);
  }

  void accept(int cost) {
    now_.assign(next_);
    now_cost_ = cost;
    for (std::size_t i = 0; i < guards_; ++i) set_patience(tests_[order_[i]]);
    const bool is_best = std::pair(now_.size, cost) < std::pair(best_.size, best_cost_);
    if ((is_best || work_ >= next_audit_) && !audit()) return;
    if (is_best) {
      best_.assign(now_);
      best_cost_ = cost;
    }
    if (now_.size == best_.size) home_.assign(now_);
  }

  static void set_patience(Test& test) {
    test.patience = std::min(test.limit, test.steps + test.steps / 2 + further_steps_at_guard);
  }

  bool passes(const List& list, Test& test, std::size_t limit) {
    Row state = test.input + list.rows[0];
    test.steps = list.run(state, limit);
    work_ += test.steps + 1;
    return test.steps <= limit && !has_nonzero((state - test.last) & test.compared);
  }

  bool passes_guards() {
    for (std::size_t i = 0; i < guards_; ++i) {
      Test& test = tests_[order_[i]];
      const bool has_passed = passes(next_, test, test.patience);
      test.steps_spent += test.steps + 2;
      if (has_passed) continue;
      ++test.catches;
      return false;
    }
    return true;
  }

  // Returns whether the present list passes every test. If not, that test becomes a guard.
  bool audit() {
    const std::size_t before = work_;
    std::size_t failed = 0;
    for (; failed < order_.size(); ++failed) {
      Test& test = tests_[order_[failed]];
      if (!passes(now_, test, test.limit)) break;
    }
    const bool has_passed = failed == order_.size();
    if (has_passed) {
      audited_.assign(now_);
      if (before >= next_audit_) {
        review_guards();
        halve_records();
        interval_ = std::min(2 * interval_, (work_ - before) * most_work_between_audits);
      }
    } else {
      if (failed >= guards_) appoint_guard(failed);
      take(audited_);
      interval_ -= interval_ / 4;
    }
    next_audit_ = work_ + (interval_ += 100);
    return has_passed;
  }

  [[gnu::noinline]] void appoint_guard(std::size_t place) {
    Test& test = tests_[order_[place]];
    test.catches = 1;
    test.steps_spent = test.limit;
    std::rotate(&order_[guards_], &order_[place], &order_[place] + 1);
    ++guards_;
    review_guards();
  }

  // Those that catch most for their steps go first. The last goes off duty if it has caught
  // nothing.
  [[gnu::noinline]] void review_guards() {
    const std::span guards = std::span(order_).first(guards_);
    std::ranges::stable_sort(guards, {}, [&](std::size_t test) {
      return tests_[test].catches == 0 ? SIZE_MAX : tests_[test].steps_spent / tests_[test].catches;
    });
    if (!guards.empty() && tests_[guards.back()].catches == 0) --guards_;
    std::ranges::stable_sort(std::span(order_).subspan(guards_), {},
                             [&](std::size_t test) { return tests_[test].limit; });
  }

  void halve_records() {
    for (const std::size_t test : std::span(order_).first(guards_)) {
      tests_[test].catches /= 2;
      tests_[test].steps_spent /= 2;
    }
  }

  void take(const List& list) {
    now_.assign(list);
    now_cost_ = now_.cost(largest());
    for (std::size_t i = 0; i < guards_; ++i) tests_[order_[i]].patience = tests_[order_[i]].limit;
  }

  std::uint16_t largest() const { return static_cast<std::uint16_t>(options_.largest_exponent); }

  List now_;
  List next_;
  List audited_;
  List home_;
  List best_;
  Mover<lanes> mover_;
  int now_cost_ = 0;
  int best_cost_ = 0;
  std::size_t width_;
  WalkOptions options_;
  Dice dice_;
  // One of these, at random, is what a candidate may cost more than the present list.
  std::array<int, 256> slacks_{};

  std::vector<Test> tests_;
  // The guards, which every candidate has to pass, and then the others. Short runs come first.
  std::vector<std::size_t> order_;
  std::size_t guards_ = 0;
  std::size_t work_ = 0;
  std::size_t interval_ = 0;
  std::size_t next_audit_ = 0;
};

}  // namespace

std::vector<InstructionSet> instruction_sets() {
  std::vector sets{InstructionSet::portable};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
    sets.push_back(InstructionSet::avx512);
#endif
  return sets;
}

std::int64_t largest_exponent_in(const VectorList& list) {
  std::int64_t largest = 0;
  for (const std::int64_t entry : list.start) largest = std::max(largest, entry);
  for (const VectorRule& rule : list.rules) {
    for (const std::int64_t entry : rule.change) largest = std::max(largest, std::abs(entry));
  }
  return largest;
}

bool is_walkable(const VectorList& list) {
  return list.size() > 0 && list.size() <= most_walk_fractions &&
         list.width() <= most_walk_registers &&
         largest_exponent_in(list) <= largest_walk_exponent &&
         std::ranges::all_of(list.rules, [](const VectorRule& rule) {
           return rule == VectorRule::in_lowest_terms(rule.change) && !is_all_zero(rule.needs);
         });
}

int cost_of(const VectorList& list) {
  const auto units_in = [](std::int64_t entry) {
    return static_cast<int>(std::min<std::int64_t>(std::abs(entry), dearest_exponent));
  };
  int cost = 0;
  for (const std::int64_t entry : list.start) cost += cost_of_unit_in_start * units_in(entry);
  for (const VectorRule& rule : list.rules) {
    cost += cost_of_fraction;
    for (const std::int64_t entry : rule.change)
      cost += entry == 0 ? 0 : cost_of_factor + cost_of_unit * units_in(entry);
  }
  return cost;
}

bool is_better(const VectorList& list, const VectorList& than) {
  return std::pair(list.size(), cost_of(list)) < std::pair(than.size(), cost_of(than));
}

std::unique_ptr<Walk> Walk::from(const VectorList& list, std::span<const Example> examples,
                                 const WalkOptions& options) {
  FRACTRAN_ASSERT(is_walkable(list) && largest_exponent_in(list) <= options.largest_exponent,
                  "a walk begins within its limits");
  if (list.width() <= 8) return std::make_unique<LaneWalk<8>>(list, examples, options);
  if (list.width() <= 16) return std::make_unique<LaneWalk<16>>(list, examples, options);
  if (list.width() <= 32) return std::make_unique<LaneWalk<32>>(list, examples, options);
  return std::make_unique<LaneWalk<most_walk_registers>>(list, examples, options);
}

}  // namespace fractran::prover
