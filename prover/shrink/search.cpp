#include "prover/shrink/search.hpp"

#include <bit>
#include <future>

namespace fractran::prover {
namespace {

// In the walk's measure of work, of which a millisecond holds some 100,000.
constexpr std::size_t work_of_slice = 100'000;
constexpr Seconds time_of_slice{1e-3};
// A walk keeps one temperature for at most so many slices, and then goes back to a short list.
constexpr std::size_t most_slices_in_stint = 64;
constexpr std::size_t slices_of_shortest_walk = 48;
constexpr std::size_t slices_to_cool = 6;
constexpr std::array temperatures{0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.4, 1.8};
constexpr std::array cooling_temperatures{0.5, 0.35, 0.2};
constexpr std::int64_t usual_largest_exponent = 4;
constexpr std::size_t most_refutations_in_descent = 8;
constexpr std::size_t walks_to_polish = 15;

// Luby's sequence, 1 1 2 1 1 2 4 1 and so on. Restarts at these lengths are never much worse than
// at the best length, which is not known.
std::size_t restart_length(std::size_t number) {
  while (!std::has_single_bit(number + 1)) number -= std::bit_floor(number) - 1;
  return (number + 1) / 2;
}

class Searcher {
 public:
  Searcher(const Problem& problem, const Examples& examples, Ledger& ledger,
           const Deadline& deadline, std::uint64_t seed)
      : problem_(problem),
        ledger_(ledger),
        deadline_(deadline),
        referee_(problem, examples, ledger, deadline),
        generator_(seed) {}

  void search(std::size_t target, const std::atomic<bool>& is_called_off) try {
    const DeadlineScope scope(deadline_);
    is_called_off_ = &is_called_off;
    for (std::size_t number = 1; ledger_.best_proved().size() > target; ++number) {
      std::optional<Find> origin = ledger_.pick_origin(generator_);
      if (!origin) return;
      descend(std::move(*origin), slices_of_shortest_walk * restart_length(number));
    }
    polish();
  } catch (const Abandoned&) {
    return;
  }

 private:
  // Only the terms can still get smaller.
  void polish() {
    for (std::size_t number = 1; number <= walks_to_polish; ++number) {
      const VectorList best = ledger_.best_proved();
      if (best.size() <= 1 || !is_walkable(best)) return;
      descend({best, best}, slices_of_shortest_walk * restart_length(number));
    }
  }

  // Goes from gain to gain, until a walk of so many slices brings none.
  void descend(Find present, std::size_t slices) {
    for (std::size_t refutations = 0; refutations < most_refutations_in_descent;) {
      const VectorList list = problem_.tidied(walk_from(present.list, slices));
      const bool is_gain = list.size() < present.list.size();
      if (!is_gain && !is_better(list, ledger_.best_proved())) return;
      std::optional<Find> find = referee_.judge(list, present.last_proved);
      if (find) ledger_.enter(present = std::move(*find));
      if (!is_gain) return;
      if (!find) ++refutations;
    }
  }

  // Returns the best list that it has met.
  VectorList walk_from(const VectorList& list, std::size_t slices) {
    const std::size_t width = std::min(list.width() + 1 + below(2), most_walk_registers);
    const std::unique_ptr<Walk> walk =
        Walk::from(reordered(list, with_the_others({}, width)), ledger_.examples(),
                   {.largest_exponent = std::max(largest_exponent_in(list), usual_largest_exponent),
                    .keeps_start = problem_.keeps_start,
                    .seed = generator_()});
    // If another thread gains, it is better to go on from there.
    const std::size_t gains = ledger_.gains();
    const auto goes_on = [&] {
      return walk->best_size() == list.size() && ledger_.gains() == gains;
    };
    for (std::size_t left = slices; left > 0 && goes_on(); walk->go_back()) {
      walk->set_temperature(temperatures[below(temperatures.size())]);
      for (std::size_t stint = 1 + below(most_slices_in_stint); stint > 0 && left > 0 && goes_on();
           --stint, --left)
        take_slice(*walk);
    }
    for (const double temperature : cooling_temperatures) {
      walk->set_temperature(temperature);
      for (std::size_t slice = 0; slice < slices_to_cool / cooling_temperatures.size(); ++slice)
        take_slice(*walk);
    }
    return walk->best();
  }

  void take_slice(Walk& walk) {
    if (*is_called_off_ || deadline_.has_passed()) throw Abandoned();
    WorkClock::charge(time_of_slice);
    walk.go(work_of_slice);
  }

  std::size_t below(std::size_t bound) { return generator_() % bound; }

  const Problem& problem_;
  Ledger& ledger_;
  const Deadline& deadline_;
  Referee referee_;
  std::mt19937_64 generator_;
  const std::atomic<bool>* is_called_off_ = nullptr;
};

}  // namespace

void search_for_shorter(const Problem& problem, const Examples& examples, Ledger& ledger,
                        const SearchOptions& options, const Deadline& deadline) {
  std::atomic<bool> is_called_off = false;
  const auto work = [&](std::uint64_t seed) {
    try {
      Searcher(problem, examples, ledger, deadline, seed).search(options.target, is_called_off);
    } catch (...) {
      is_called_off = true;
      throw;
    }
  };
  std::mt19937_64 seeds(options.seed);
  const std::uint64_t own_seed = seeds();
  std::vector<std::future<void>> others;
  try {
    while (others.size() + 1 < options.jobs)
      others.push_back(std::async(std::launch::async, work, seeds()));
  } catch (const std::system_error&) {
    // The system allows no more threads, so these have to do.
  }
  work(own_seed);
  is_called_off = true;
  for (std::future<void>& other : others) other.get();
}

}  // namespace fractran::prover
