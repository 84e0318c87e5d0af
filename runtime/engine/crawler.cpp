#include "runtime/engine/crawler.hpp"

namespace fractran {
namespace {

constexpr std::int64_t work_of_crawl = 1 << 18;
// Building the graph is slow, and the slice has to stay short.
constexpr std::int64_t work_of_single_step = 64;

// A value of `window` passes every test throughout a slice, and cannot overflow in it.
constexpr std::int64_t window = std::int64_t{1} << 61;
constexpr std::int64_t largest_amount = std::int64_t{1} << 36;
constexpr std::int64_t most_steps_in_crawl =
    2 * work_of_crawl * cruise::Translator::most_moves_in_block;
static_assert(most_steps_in_crawl * largest_amount < window - largest_amount);

// Sets aside the part of each value that is beyond the window, for as long as it lives.
class Parking {
 public:
  explicit Parking(StateGraph& graph) : values_(graph.values()) {
    for (const RegisterId reg : graph.data_registers()) {
      Integer& value = values_[reg];
      if (value <= window && value >= -window) continue;
      const std::int64_t kept = value.is_negative() ? -window : window;
      excess_.push_back({reg, std::exchange(value, kept) - kept});
    }
  }
  Parking(const Parking&) = delete;
  Parking& operator=(const Parking&) = delete;
  ~Parking() {
    for (Term& term : excess_) values_[term.reg] = std::move(term.amount += values_[term.reg]);
  }

 private:
  Registers& values_;
  std::vector<Term> excess_;
};

}  // namespace

Crawler::Crawler(StateGraph& graph, Emission emission)
    : graph_(graph),
      runner_(graph, nullptr, emission),
      amounts_fit_(graph.amount_bound() <= largest_amount) {}

Pause Crawler::advance(const StepLimit& limit) {
  // Blocks do not note which rule came last, and whoever asks for one step wants to know.
  if (limit && *limit - graph_.steps() <= 1) return single_step(limit);
  std::optional<Parking> parking;
  if (amounts_fit_) parking.emplace(graph_);
  Pause pause = Pause::busy;
  for (const std::int64_t end = work_ + work_of_crawl; pause == Pause::busy && work_ < end;) {
    const cruise::Runner::Stop stop = runner_.run(limit, end - work_);
    work_ += stop.work;
    if (!stop.needs_move) continue;
    work_ += work_of_single_step * cruise::work_of_arithmetic_on(graph_.steps()) / 2;
    pause = single_step(limit);
  }
  return pause;
}

Pause Crawler::single_step(const StepLimit& limit) {
  const EdgeId edge = graph_.choose();
  if (graph_.is_halt(edge)) return Pause::halted;
  return limit && graph_.steps() >= *limit ? Pause::limit : graph_.apply(edge);
}

}  // namespace fractran
