#include "runtime/engine/cruise/scout.hpp"

#include <boost/container_hash/hash.hpp>

#include <bit>

#include "runtime/engine/cruise/derivation.hpp"
#include "runtime/engine/cruise/drain.hpp"
#include "runtime/engine/cruise/matrix_leap.hpp"
#include "runtime/engine/cruise/polynomial_leap.hpp"

namespace fractran::cruise {
namespace {

// The gap between surveys doubles while they find nothing. The longest keeps their share of the
// time near a hundredth.
constexpr std::int64_t shortest_gap = 16;
constexpr std::int64_t longest_gap = 1 << 19;
// With long numbers a move of a survey costs as much as thousands of blocks. So the gap also
// follows the work of the moves, and a long survey is cut short if that is much of the work so far.
constexpr std::int64_t least_gap_per_work = 4;
constexpr std::int64_t most_gap_per_work = 128;
constexpr std::int64_t work_of_longest_survey = 1 << 18;
// Every second survey is twice as long, every fourth four times, and so on, so that each length
// gets the same share of the time.
constexpr std::size_t shortest_survey = 32;
constexpr int most_doublings = 6;
constexpr std::size_t loops_learnt_eagerly = 256;
constexpr std::int64_t gap_for_drain = 1 << 17;
constexpr std::size_t most_pauses_in_survey = 16;
// See `is_worth_keeping`.
constexpr std::size_t sightings_of_a_habit = 64;
// Counts that alternate or cycle are regular only over a multiple of the shortest period.
constexpr std::size_t most_suspects = 4;
constexpr std::size_t most_sightings_kept = 1U << 16U;
// Solving for a count takes about as long as this many passes.
constexpr int fewest_curved_passes = 16;
// About the work of deriving a pass, for each symbol of it.
constexpr std::int64_t work_per_symbol = 1500;

std::size_t hash_of(std::span<const Symbol> body) {
  return boost::hash_range(body.begin(), body.end());
}

}  // namespace

bool Scout::learn_drain(EdgeId edge) {
  const std::optional<Drain> drain = drain_at(graph_, edge);
  if (!drain || drain->passes_from(graph_.values()) < 2) return false;
  std::vector<Symbol> body;
  std::ranges::transform(drain->edges, std::back_inserter(body), edge_symbol);
  const std::optional<Pass> pass = derive_pass(body, book_.loops(), graph_);
  std::unique_ptr<FormulaLoop> loop = pass ? FormulaLoop::make(*pass, edge, graph_) : nullptr;
  if (!loop) return false;
  book_.add(std::move(loop), body.size());
  ++drains_in_survey_;
  return true;
}

PassesTaken Scout::note_move(Symbol symbol, std::int64_t work, const StepLimit& limit) {
  work_of_moves_ += work;
  moves_.push_back(symbol);
  for (Suspect& suspect : suspects_) --suspect.moves_to_go;
  if (suspects_.empty() && moves_.size() >= next_look_) {
    // Inner loops are short, and should be met before the loops around them.
    next_look_ =
        moves_.size() < shortest_survey ? moves_.size() + 1 : std::bit_ceil(moves_.size() + 1);
    look_for_suspects();
  }
  while (!suspects_.empty() && suspects_.front().moves_to_go == 0) {
    const std::vector<Symbol> body = std::move(suspects_.front().body);
    suspects_.erase(suspects_.begin());
    PassesTaken taken = try_loop(body, limit);
    if (!taken.is_declined()) return taken;
  }
  const int doublings = std::min(std::countr_one(surveys_), most_doublings);
  const bool is_dear = work_of_moves_ > work_of_longest_survey + work_between_ / most_gap_per_work;
  if (suspects_.empty() && moves_.size() >= shortest_survey << (is_dear ? 0 : doublings))
    end_survey(false);
  return {};
}

void Scout::look_for_suspects() {
  if (sightings_.size() > most_sightings_kept) sightings_.clear();
  std::vector<Repetition> repetitions = repetitions_at_end(moves_);
  repetitions.resize(std::min(repetitions.size(), most_suspects));
  for (const auto& [period, length] : repetitions) {
    std::vector<Symbol> body(moves_.end() - static_cast<std::ptrdiff_t>(period), moves_.end());
    // Edges are numbered as they are first reached, so the lowest test is likely where the loop is
    // entered. Beginning there leaves no loose moves before it.
    const auto head = std::ranges::min_element(body, {}, [&](Symbol symbol) {
      return std::pair(graph_.needs(first_edge_of(symbol)).empty(), first_edge_of(symbol));
    });
    const auto moves_to_go = static_cast<std::size_t>(head - body.begin());
    std::rotate(body.begin(), head, body.end());
    // A body that keeps failing is tried ever more rarely.
    if (std::has_single_bit(++sightings_[hash_of(body)])) {
      suspects_.push_back({std::move(body), moves_to_go});
    }
  }
  std::ranges::stable_sort(suspects_, {}, &Suspect::moves_to_go);
}

EdgeId Scout::first_edge_of(Symbol symbol) const {
  return is_loop(symbol) ? book_.loops()[loop_index_of(symbol)]->first_edge() : edge_of(symbol);
}

PassesTaken Scout::try_loop(std::span<const Symbol> body, const StepLimit& limit) {
  // The run may have left the loop while it was awaited.
  const EdgeId first_edge = first_edge_of(body.front());
  if (graph_.edge(first_edge).from != graph_.edge(graph_.cursor()).from) return {};
  work_ += work_per_symbol * std::ssize(body);
  std::optional<Pass> pass = derive_pass(body, book_.loops(), graph_);
  if (!pass) return {};

  PassesTaken taken;
  bool has_paid = false;
  if (std::unique_ptr<FormulaLoop> loop = FormulaLoop::make(*pass, first_edge, graph_)) {
    taken = loop->take(limit);
    const bool keeps =
        taken.passes > (loop->is_steady() ? 0 : fewest_curved_passes) && is_worth_keeping(body);
    if (!loop->is_steady() && !taken.is_declined()) ++counts_.polynomial;
    if (keeps) book_.add(std::move(loop), length_of(body));
    // It is an investment, and would only make the cruiser lose races while it learns.
    if (keeps) work_ = 0;
    has_paid = keeps;
  } else {
    taken = take_polynomial_leap(*pass, graph_, limit);
    if (!taken.is_declined()) ++counts_.sampled;
    if (taken.is_declined() && !(taken = take_matrix_leap(*pass, graph_, limit)).is_declined()) {
      ++counts_.matrix;
    }
  }
  // What is not kept has to make up for the work of finding it again.
  has_paid = has_paid || taken.passes > 2 * work_per_symbol;
  if (taken.is_declined()) return taken;
  graph_.rewind();
  if (has_paid) sightings_.erase(hash_of(body));
  end_survey(has_paid);
  return taken;
}

// A body that says something twice in a row has a loop in it that is not known yet, and fits only
// while that has the same count. It is kept only if it keeps turning up.
bool Scout::is_worth_keeping(std::span<const Symbol> body) {
  const std::size_t length = body.size();
  for (std::size_t period = length / 2; period > 0; --period) {
    std::size_t run = 0;
    std::size_t longest = 0;
    for (std::size_t i = 0; i < 2 * length; ++i) {
      run = body[i % length] == body[(i + period) % length] ? run + 1 : 0;
      longest = std::max(longest, run);
    }
    const bool is_multiple = longest == 2 * length;
    if (is_multiple || (longest >= period && sightings_[hash_of(body)] < sightings_of_a_habit))
      return false;
  }
  return true;
}

std::size_t Scout::length_of(std::span<const Symbol> body) const {
  std::size_t edges = 0;
  for (const Symbol symbol : body)
    edges += is_loop(symbol) ? book_.length_of(loop_index_of(symbol)) : 1;
  return edges;
}

void Scout::end_survey(bool was_fruitful) {
  break_survey();
  ++surveys_;
  pauses_in_survey_ = 0;
  const std::int64_t work = std::exchange(work_of_moves_, 0);
  gap_ = was_fruitful ? shortest_gap
                      : std::clamp(2 * gap_, std::max(shortest_gap, least_gap_per_work * work),
                                   std::max(longest_gap, most_gap_per_work * work));
  // A gap that varies does not keep meeting a period at the same point.
  work_before_survey_ = gap_ + static_cast<std::int64_t>(surveys_ * surveys_ % 13);
  // An array has more drains than are worth learning.
  const std::int64_t drains = std::exchange(drains_in_survey_, 0);
  if (book_.loops().size() > loops_learnt_eagerly) work_before_survey_ += drains * gap_for_drain;
}

// No loop has a pause in it, so the survey begins again. In a run that pauses all the time, it
// would never end.
void Scout::note_pause() {
  break_survey();
  if (++pauses_in_survey_ == most_pauses_in_survey) end_survey(false);
}

// After a long time in the same blocks the run has gone on to something else, which may be one
// loop. The wait before this doubles each time, so it happens seldom.
void Scout::note_new_blocks() {
  if (2 * std::exchange(work_at_new_blocks_, work_between_) >= work_between_) return;
  gap_ = shortest_gap;
  work_before_survey_ = 0;
}

void Scout::break_survey() {
  moves_.clear();
  next_look_ = 0;
  suspects_.clear();
}

void Scout::forget() {
  sightings_.clear();
  end_survey(true);
}

}  // namespace fractran::cruise
