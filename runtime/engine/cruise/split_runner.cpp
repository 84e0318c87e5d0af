#include "runtime/engine/cruise/split_runner.hpp"

#include <numeric>

#include "runtime/engine/cruise/integer_interpreter.hpp"

namespace fractran::cruise {
namespace {

// A high part begins with so many bits, if the register is growing, going to and fro, or shrinking.
// The rest of a word is room for it to grow, and for the steps, which are multiples of it.
constexpr unsigned bits_when_growing = 6;
constexpr unsigned bits_when_wavering = 26;
constexpr unsigned bits_when_shrinking = 46;
constexpr std::int64_t largest_divisor = std::int64_t{1} << 23;
// Splitting and joining take about so many operations on the long number.
constexpr std::int64_t operations_of_split = 3;
// A stretch of less work than this is sooner done on long numbers.
constexpr std::int64_t least_useful_work = 6;
// About what making a block costs, and so what each invalidation does.
constexpr std::int64_t work_of_making_block = 2000;
constexpr std::size_t first_calls_declined = 64;
constexpr std::size_t most_calls_declined = 4096;

}  // namespace

SplitRunner::SplitRunner(StateGraph& graph, Emission emission)
    : graph_(graph),
      pool_(graph.values(), emission),
      high_parts_{{graph.clock(), graph.clock() + 1}},
      calls_to_decline_(first_calls_declined) {}

Progress SplitRunner::run(Block& block, const StepLimit& limit, std::int64_t work) {
  if (calls_to_decline_ > 0) {
    --calls_to_decline_;
    return {};
  }
  if (is_stale_ && work_since_forgetting_ > work_of_making_block * std::ssize(origins_)) forget();
  const std::optional<RegisterId> reg = long_register_of(block);
  if (!reg || !gets_high_part(*reg)) return {};
  Registers& values = graph_.values();
  Integer& clock = values[graph_.clock()];
  // Both parts of the steps are words, and the base is less than the register.
  if (!leaves_room(limit, clock, values[*reg].bit_length() + 64)) return {};

  // The low part gets a leading digit, so that tests see from it alone that the whole is large.
  const Integer high = modulus();
  Integer base;
  Integer low;
  Integer::divide(values[*reg], high, base, low);
  base -= 1;
  values[*reg] = low + high;
  values[high_parts_.at(*reg)] = high;

  Allowance left{work, Allowance::most_steps};
  const Block* last = run_split(block, left);
  clock += Allowance::most_steps - left.steps;
  for (const auto& [whole, part] : high_parts_) {
    if (!values[part].is_zero()) values[whole].add_product(std::exchange(values[part], 0), base);
  }
  if (left.work > 0) note_ending(*last, work - left.work);
  if (left.work == work) return {};
  ++splits_;
  const std::int64_t spent = work - left.work + operations_of_split * work_of_arithmetic_on(base);
  work_since_forgetting_ += spent;
  return {origins_[last->number].block, spent};
}

std::optional<RegisterId> SplitRunner::long_register_of(const Block& block) const {
  std::optional<RegisterId> found;
  const auto look_at = [&](RegisterId reg) {
    if (!found && reg < graph_.first_gauge() && !graph_.values()[reg].is_word()) found = reg;
  };
  const auto look_in = [&](const Sum& sum) {
    for (const Part& part : sum.parts) {
      if (!part.is_temporary) look_at(part.index);
    }
  };
  for (const Instruction& instruction : block.arithmetic.instructions) {
    if (!instruction.compares) look_in(instruction.left);
  }
  for (const Update& update : block.arithmetic.updates) look_at(update.reg);
  return found;
}

bool SplitRunner::gets_high_part(RegisterId reg) {
  if (high_parts_.contains(reg)) return true;
  if (high_parts_.size() == StateGraph::spare_registers) return false;
  high_parts_.emplace(reg, graph_.clock() + 1 + static_cast<RegisterId>(high_parts_.size()));
  // The blocks so far take it to have none.
  forget();
  return true;
}

// What the register is split at, which is also its first high part.
std::int64_t SplitRunner::modulus() const {
  const unsigned bits = trend_ > 1    ? bits_when_growing
                        : trend_ < -1 ? bits_when_shrinking
                                      : bits_when_wavering;
  const std::int64_t bound = (std::int64_t{1} << bits) / divisor_;
  std::int64_t modulus = divisor_;
  while (divisor_ > 1 && modulus <= bound) modulus *= divisor_;
  return modulus;
}

void SplitRunner::note_ending(const Block& last, std::int64_t work) {
  const std::int64_t lacking = origins_[last.number].divisor;
  if (lacking > 1) trend_ = std::clamp(trend_ - 1, -2, -1);
  if (last.kind == Block::Kind::arithmetic) trend_ = std::clamp(trend_ + 1, 1, 2);
  if (lacking > 1 && lacking <= largest_divisor && divisor_ % lacking != 0) {
    divisor_ = std::lcm(divisor_, lacking);
    if (divisor_ > largest_divisor) divisor_ = lacking;
  }
  patience_ = work < least_useful_work ? std::min(2 * patience_ + 1, most_calls_declined) : 0;
  calls_to_decline_ = patience_ / 4;
}

Block* SplitRunner::run_split(Block& block, Allowance& allowance) {
  Block* split = &counterpart(block);
  do {
    split = pool_.run(split, allowance);
  } while (allowance.work > 0 && split->kind == Block::Kind::unknown && translate(*split));
  return split;
}

Block& SplitRunner::add(Block& original, Block::Kind kind, std::int64_t divisor) {
  origins_.push_back({&original, divisor});
  return pool_.add(original.edge, kind);
}

Block& SplitRunner::counterpart(Block& original) {
  if (original.number >= counterparts_.size()) counterparts_.resize(original.number + 1);
  Block*& split = counterparts_[original.number];
  if (split == nullptr) split = &add(original, Block::Kind::unknown, 0);
  return *split;
}

bool SplitRunner::translate(Block& split) {
  Block& original = *origins_[split.number].block;
  if (original.kind != Block::Kind::arithmetic) return false;
  const SplitExits exits{[&](Block& next) -> Block& { return counterpart(next); },
                         [&](std::int64_t divisor) -> Block& {
                           return add(original, Block::Kind::attended, divisor);
                         }};
  std::optional<Arithmetic> arithmetic = split_block(original, graph_, high_parts_, exits);
  split.kind = arithmetic ? Block::Kind::arithmetic : Block::Kind::attended;
  if (!arithmetic) return false;
  split.arithmetic = std::move(*arithmetic);
  split.then = &counterpart(*original.then);
  pool_.note_change(split);
  return true;
}

void SplitRunner::note_invalidation() {
  is_stale_ = true;
  work_since_forgetting_ += work_of_making_block;
}

void SplitRunner::forget() {
  is_stale_ = false;
  work_since_forgetting_ = 0;
  if (origins_.empty()) return;
  pool_.clear();
  origins_.clear();
  counterparts_.clear();
}

}  // namespace fractran::cruise
