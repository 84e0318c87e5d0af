#include "runtime/engine/cruise/word_run.hpp"

namespace fractran::cruise {
namespace {

// A counter that is not a word gives far more than any operation's most passes.
std::uint64_t above_floor(const Operation::Counter& counter) {
  return counter.value->natural_or_huge() - counter.floor;
}

// Changes nothing and returns false, unless every register is a natural word before and after.
inline bool add_all(const Operation& operation, std::uint64_t passes) {
  std::array<Integer::Word, Operation::width> sums;
  Integer::Word mixed;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < Operation::width; ++i) {
    const Operation::Addition& addition = operation.additions[i];
    sums[i] = addition.value->wrapping_sum(addition.once, addition.per_pass, passes);
    mixed.bits |= sums[i].bits;
  }
  if (!mixed.is_natural()) [[unlikely]]
    return false;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < Operation::width; ++i)
    operation.additions[i].value->set_unchecked(sums[i]);
  return true;
}

}  // namespace

const Operation* run_on_words(const Operation* operation, Allowance& allowance) {
  using enum Operation::Kind;
  auto [work, steps] = allowance;
  while (work > 0) {
    while (operation->tested->natural_or_huge() < operation->need) operation = operation->otherwise;
    const Operation& current = *operation;
    if (current.kind == step) {
      if (current.steps > steps || !add_all(current, 0)) [[unlikely]]
        break;
      steps -= current.steps;
    } else {
      std::uint64_t passes = 0;
      if (current.kind == shifted) {
        passes = above_floor(current.counters[0]) >> current.divisor;
      } else if (current.kind == divided) {
        passes = above_floor(current.counters[0]) / current.divisor;
      } else if (current.kind == lesser) {
        passes = std::min(above_floor(current.counters[0]), above_floor(current.counters[1]));
      } else {
        break;
      }
      const std::uint64_t cost = current.steps + passes * current.steps_per_pass;
      if (passes > current.most_passes || cost > steps || !add_all(current, passes)) [[unlikely]]
        break;
      steps -= cost;
    }
    work -= current.work;
    operation = current.then;
  }
  allowance = {work, steps};
  return operation;
}

}  // namespace fractran::cruise
