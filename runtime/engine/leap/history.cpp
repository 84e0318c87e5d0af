#include "runtime/engine/leap/history.hpp"

namespace fractran {
namespace {

constexpr std::size_t most_entries = 1U << 16U;
constexpr std::size_t most_words = 1U << 17U;
// However long its numbers are, the history has to hold a few passes of a loop.
constexpr std::size_t fewest_entries = 64;

template <class T>
void drop_front(std::vector<T>& values, std::size_t count) {
  values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace

void History::fold(const Loop& loop, std::size_t seen, Parameters slopes, Integer passes) {
  const std::size_t first = size() - seen * loop.body.size();
  symbols_.resize(first + 1);
  symbols_.back() = loop.symbol;
  first_parameter_.resize(first + 1);
  // The first pass's parameters are already in place.
  while (parameters_.size() > first_parameter_.back() + loop.body_parameters) {
    limbs_ -= parameters_.back().limbs();
    parameters_.pop_back();
  }
  for (const Integer& slope : slopes) add_parameter(slope);
  add_parameter(std::move(passes));
}

Parameters History::parameters(std::size_t period, std::size_t passes_ago) const {
  const std::size_t count = parameters_.size() - first_parameter_[size() - period];
  return Parameters(parameters_).last(count * (passes_ago + 1)).first(count);
}

void History::trim() {
  while (size() > most_entries ||
         (size() > fewest_entries && limbs_ + parameters_.size() > most_words)) {
    const std::size_t entries = size() / 2;
    const std::uint32_t parameters = first_parameter_[entries];
    for (std::size_t i = 0; i < parameters; ++i) limbs_ -= parameters_[i].limbs();
    drop_front(symbols_, entries);
    drop_front(first_parameter_, entries);
    drop_front(parameters_, parameters);
    for (std::uint32_t& first : first_parameter_) first -= parameters;
  }
}

void History::clear() {
  symbols_.clear();
  first_parameter_.clear();
  parameters_.clear();
  limbs_ = 0;
}

}  // namespace fractran
