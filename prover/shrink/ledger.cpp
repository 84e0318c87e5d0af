#include "prover/shrink/ledger.hpp"

namespace fractran::prover {

void Ledger::enter(const Find& find) {
  const std::scoped_lock lock(mutex_);
  const std::size_t size = find.list.size();
  if (!find.is_proved()) {
    if (size >= proved_.size() || (unproved_ && size > unproved_->list.size())) return;
    // The latest of a size is kept, as walks from it lead to others that may be easier to prove.
    const bool is_gain = !unproved_ || size < unproved_->list.size();
    unproved_ = find;
    if (is_gain) on_gain_(find);
    return;
  }
  if (!is_better(find.list, proved_)) return;
  const bool is_gain = size < proved_.size();
  if (!is_gain && !origins_.empty() && origins_.back().list == proved_) origins_.pop_back();
  if (is_walkable(find.list)) origins_.push_back(find);
  proved_ = find.list;
  if (unproved_ && unproved_->list.size() >= size) unproved_.reset();
  // A walk from so far back would seldom catch up.
  if (is_walkable(find.list))
    std::erase_if(origins_, [&](const Find& origin) { return origin.list.size() > 2 * size + 2; });
  if (!is_gain) return;
  ++gains_;
  on_gain_(find);
}

void Ledger::enter_origin(const Find& find) {
  enter(find);
  const std::scoped_lock lock(mutex_);
  if (is_walkable(find.list) && std::ranges::count(origins_, find.list, &Find::list) == 0)
    origins_.insert(origins_.begin(), find);
}

void Ledger::add_counterexample(Example example,
                                const std::function<bool(const VectorList&)>& fails_it) {
  const std::scoped_lock lock(mutex_);
  if (unproved_ && fails_it(unproved_->list)) unproved_.reset();
  if (std::ranges::count(examples_, example.input, &Example::input) == 0)
    examples_.push_back(std::move(example));
}

VectorList Ledger::best_proved() const {
  const std::scoped_lock lock(mutex_);
  return proved_;
}

std::optional<VectorList> Ledger::best_unproved() const {
  const std::scoped_lock lock(mutex_);
  return unproved_ ? std::optional(unproved_->list) : std::nullopt;
}

std::vector<Example> Ledger::examples() const {
  const std::scoped_lock lock(mutex_);
  return examples_;
}

bool Ledger::has_origins() const {
  const std::scoped_lock lock(mutex_);
  return !origins_.empty();
}

// The best may be a dead end, where an earlier list leads to a shorter one by another way.
std::optional<Find> Ledger::pick_origin(std::mt19937_64& generator) const {
  const std::scoped_lock lock(mutex_);
  if (origins_.empty()) return std::nullopt;
  const std::uint64_t choice = generator() % 5;
  if (choice < 2) return origins_[generator() % origins_.size()];
  if (choice == 2 && unproved_ && is_walkable(unproved_->list)) return unproved_;
  return *std::ranges::min_element(origins_, [](const Find& a, const Find& b) {
    return a.is_proved() != b.is_proved() ? a.is_proved() : is_better(a.list, b.list);
  });
}

}  // namespace fractran::prover
